package org.fctsp.files.time;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.fctsp.files.time.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What a column of times can hold, and the headings that it goes by. A sure heading gives a column its role. A likely one, in
 * another language or wording or after a prefix, does so only if its cells all fit and no other column has that role.
 */
enum TimeRole {
    EARLIEST(
            "earliest(start|begin)?|early|start|from|open(s|ing)?|begin|ready(from)?|notbefore",
            "after|von|ab|fruhestens|beginn|anfang|offnet|offnung|debut|ouverture|apres|plustot|desde|inicio|apertura|abertura|dalle|inizio|van|vanaf|od"),
    LATEST(
            "latest(start|begin|end)?|late|end|to|until|till|clos(e|es|ing)|due(date|by)?|deadline|by|notafter",
            "before|bis|spatestens|ende|schliesst|schluss|fin|fermeture|avant|plustard|limite|hasta|cierre|fim|ate|fecho|entro|alle|fine|chiusura|tot|eind|do"),
    WINDOW(
            "(time)?(window|slot)s?|tw|opening",
            "businesshours|hours|business|availability|frame|range|fenster|zeitraum|offnungszeiten|lieferzeit|creneaux?|plages?|horaires?|horarios?|franja|ventana|janela|fascia|orario|tijdvak|venster|openingstijden"),
    SERVICE(
            "(service|stop|dwell|handling|unloading|onsite)(duration)?|duration",
            "atstop|dauer|standzeit|servicezeit|stoppzeit|aufenthalt|duree|tempsdeservice|tempsdarret|duracion|tiempodeservicio|tiempodeparada|durata|tempodiservizio|duracao|tempodeservico|duur|servicetijd"),
    /** The day of the windows that name none. */
    DATE("(?!)", "date|day|duedate|datum|tag|jour|fecha|dia|data|giorno"),
    /** These go by the headings of the first three, with a 2. */
    EARLIEST2(EARLIEST),
    LATEST2(LATEST),
    WINDOW2(WINDOW);

    /** Words that may stand round a role's own. */
    private static final String FILLER = "times?|tw|window|slot|deliver|delivery|arrival|arrive|visit|service|"
            + "promised|planned|requested|preferred|customer|local|in|at|of|hhmm|hhmmss|first|second|2nd|1st|\\d";

    private static final String OTHER_FILLER =
            "complete|scheduled|opening|range|delivered|liefer(ung)?|(uhr)?zeit|fenster|geoffnet|besuchs?|"
                    + "heures?|horaires?|creneau|plage|livraison|visite|arret|hora(ri[ao])?|ventana|franja|entrega|visita|servicio|ora(ri[ao])?|consegna|"
                    + "tijd|venster|lever|bezorg|d[eiou]?|la|au";

    /** Prefixes that speak of the stop itself, unlike pickup, shift or created. */
    private static final Set<String> STOP_WORDS = Set.of(
            "dropoff",
            "drop",
            "destination",
            "dest",
            "stop",
            "job",
            "task",
            "recipient",
            "address",
            "client",
            "site",
            "location",
            "shipment");

    /** Without one of these, a heading such as "from" or "service" may be about anything. */
    private static final Pattern ABOUT_TIME = Pattern.compile("time|^tw|window|earliest|latest|deadline");

    private static final Pattern HINTS_AT_TIME = Pattern.compile(
            "time|(^| )tw( |$)|window|earliest|latest|deadline|duration|dwell|minutes|seconds|hours|zeit|dauer|heure|horair|horari|duree|temps|tiempo|durac|durata|tijd");
    private static final Pattern SECOND = Pattern.compile("(?<!\\d)2(?!\\d)|^second|second$");
    private static final int MAX_LETTERS = 60;

    private final Pattern sure;
    private final Pattern likely;

    TimeRole(String words, String otherWords) {
        sure = among(FILLER, words);
        likely = among(FILLER + "|" + OTHER_FILLER, words + "|" + otherWords);
    }

    TimeRole(TimeRole first) {
        sure = first.sure;
        likely = first.likely;
    }

    private static Pattern among(String filler, String words) {
        return Pattern.compile("(?:" + filler + "){0,6}(?:" + words + ")(?:" + filler + "){0,6}");
    }

    /** The same role in the first window. */
    TimeRole first() {
        return switch (this) {
            case EARLIEST2 -> EARLIEST;
            case LATEST2 -> LATEST;
            case WINDOW2 -> WINDOW;
            default -> this;
        };
    }

    private TimeRole second() {
        return switch (this) {
            case EARLIEST -> EARLIEST2;
            case LATEST -> LATEST2;
            case WINDOW -> WINDOW2;
            default -> this;
        };
    }

    boolean isEnd() {
        return first() == EARLIEST || first() == LATEST;
    }

    /** The role of a column that holds the whole of this end's window. */
    TimeRole whole() {
        return this == first() ? WINDOW : WINDOW2;
    }

    /** Whether both would give the same window, or are the same. */
    boolean rivals(TimeRole other) {
        return this == other || (isEnd() && whole() == other) || (other.isEnd() && other.whole() == this);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Null if the heading is no role's sure one. */
    static @Nullable TimeRole of(String heading) {
        return matching(letters(wordsOf(heading)), role -> role.sure)
                .findFirst()
                .orElse(null);
    }

    /** The roles that the heading may name. The prefixes are those of the stops' other columns. */
    static List<TimeRole> likelyFor(String heading, Set<String> prefixes) {
        List<String> words = wordsOf(heading);
        int prefix = words.isEmpty() || !(STOP_WORDS.contains(words.get(0)) || prefixes.contains(words.get(0)))
                ? 0
                : words.indexOf("off") == 1 ? 2 : 1;
        return Stream.of(letters(words), letters(words.subList(prefix, words.size())), String.join("", words))
                .distinct()
                .flatMap(letters -> matching(letters, role -> role.likely))
                .distinct()
                .toList();
    }

    private static Stream<TimeRole> matching(String letters, Function<TimeRole, Pattern> pattern) {
        // The patterns recurse, and no heading of a role is long.
        return Stream.of(values())
                .filter(role -> role == role.first()
                        && letters.length() <= MAX_LETTERS
                        && pattern.apply(role).matcher(letters).matches())
                .map(role -> SECOND.matcher(letters).find() ? role.second() : role);
    }

    static boolean isAboutTime(String heading) {
        return ABOUT_TIME.matcher(letters(wordsOf(heading))).find() || !Double.isNaN(unitOf(heading));
    }

    /** Whether numbers under it may well be times. */
    static boolean hintsAtTime(String heading) {
        List<String> words = wordsOf(heading);
        return HINTS_AT_TIME.matcher(String.join(" ", words)).find()
                || (words.size() > 1 && words.get(words.size() - 1).matches("mins?|secs?|hrs?"));
    }

    /** The seconds in the unit that ends a heading such as service_min; NaN if none does. */
    static double unitOf(String heading) {
        return unitOf(wordsOf(heading));
    }

    private static double unitOf(List<String> words) {
        return words.isEmpty() ? Double.NaN : Durations.unit(words.get(words.size() - 1));
    }

    private static List<String> wordsOf(String heading) {
        return Columns.plainWordsOf(heading);
    }

    private static String letters(List<String> words) {
        return String.join("", Double.isNaN(unitOf(words)) ? words : words.subList(0, words.size() - 1));
    }
}
