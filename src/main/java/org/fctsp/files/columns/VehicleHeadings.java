package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.amounts.Amounts;
import org.fctsp.files.amounts.Answers;
import org.fctsp.files.amounts.LoadHeading;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Table;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.ShiftCells;
import org.fctsp.format.ColumnKind;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.Names;
import org.jspecify.annotations.Nullable;

/** Finds the role of each column of a table of vehicles, by its heading and, where that could mean two things, its cells. */
public final class VehicleHeadings {
    private static final String SHIFT =
            "(shift|work(ing)?(hours|day|time)?|tw|timewindow|window|available|availability|schicht|arbeits(zeit)?|dienst|heure|horaires?|hora(rio)?|ora(rio)?|turno|jornada|service)";
    private static final String BEGIN = "(start|starts|from|begin|beginn|anfang|von|debut|inicio|inizio|desde)";
    private static final String END = "(end|ends|to|until|ende|bis|fin|fine|fim|eind|einde|hasta)";
    private static final String BREAK = "(breaks?|lunch(break)?|pausen?|mittagspause|pausa|descanso|pauze)";
    private static final String PLACE = "(id|at|stop|depot|location|point|ort|name|code)*";
    private static final String TIME = "(time|zeit|tijd|at)?";

    public enum Role {
        ID(
                "|id|name|no|nr|number|code|nom|nombre|nome|naam|externalid|plate|licen[cs]eplate|registration|kennzeichen|immatriculation|matricula|kenteken"),
        COUNT(
                "count|(number|num|no|nb|nombre|anzahl|cantidad|aantal)(of|de)?(vehicles|vans|trucks|fahrzeuge|vehicules|vehiculos|voertuigen)|anzahl"),
        DEPARTURE("(departure|departs|leaves|abfahrts?|vertrek|earliest(start|departure)?)" + TIME + "|" + BEGIN
                + "(time|zeit|tijd)|" + SHIFT + "(" + BEGIN + "|depart|salida|partenza)" + TIME + "|" + BEGIN + SHIFT),
        FINISH_BY("(finish(by)?|backby|returnby|latest(end|return|finish)?|ruckkehr)" + TIME + "|(" + END
                + "|return)(time|zeit|tijd)|" + SHIFT + "(" + END + "|retour|arrivee)" + TIME + "|" + END + SHIFT),
        START("(" + BEGIN
                + "|depot|origin|home|base|hub|warehouse|depart|standort|heimat|lager|deposito|origen|origine|salida|partenza)"
                + PLACE),
        END_PLACE("(" + END + "|destination|ziel|arrivee|destino|llegada|returnto|returndepot)" + PLACE),
        ROUND_TRIP("roundtrip|returns?|returnto(depot|start|base)|rundtour|retour|allerretour"),
        SHIFT_HOURS(
                "shifts?|hours|work(ing)?(hours|time)|timewindow|window|schicht|arbeitszeit|horaires?|horario|orario|turno"),
        BREAKS(BREAK + "(time|window)?"),
        BREAK_START(BREAK + "(window)?(" + BEGIN + "|earliest)" + TIME + "|" + BEGIN + BREAK),
        BREAK_END(BREAK + "(window)?(" + END + "|latest)" + TIME + "|" + END + BREAK),
        BREAK_LENGTH("(" + BREAK + "(duration|length|dauer|duree|duracion|durata|duur)|(duree|duracion|durata)" + BREAK
                + ")(s|sec|seconds|mins?|minutes|h|hours)?|" + BREAK + "(mins?|minutes)"),
        FIXED_COST("(fixedcosts?|fixed|cost|fixkosten|coutfixe|costofijo|costefijo)(eur|usd|gbp|chf)?"),
        AVAILABLE(
                "(is)?(available|availability|active|enabled|inservice|inuse|use|status|verfugbar|aktiv|einsatzbereit|disponible|disponibile|actif|activo|attivo|ativo|beschikbaar|actief|statut|estado)(today)?"),
        UNAVAILABLE("(is)?(unavailable|notavailable|disabled|inactive|outofservice|off|offroad)(today)?"),
        SKILLS(VehicleColumns.SKILLS.pattern());

        private final Pattern letters;

        Role(String letters) {
            this.letters = Pattern.compile(letters);
        }
    }

    /** What may stand round a role's own words. */
    private static final Pattern FILLER = Pattern.compile(
            "vehicle|van|truck|lorry|driver|courier|route|assigned|default|fahrzeug|fahrer|lkw|vehicule|camion|vehiculo|veicolo|voertuig|de|du|del|di|d|la");

    private static final Pattern MAY_COUNT = Pattern.compile("amount|quantity|qty|quantite|cantidad|aantal");
    private static final Pattern RULE = Pattern.compile(
            "max|maximum|min|minimum|limit|speed|zones?|areas?|territory|region|profile|lat|latitude|lon|lng|longitude|coordinates|start|end|depot|range|overtime|break|shift|cost|rate");
    private static final Pattern LABEL = Pattern.compile(
            "|id|no|nr|number|index|row|unnamed|year|baujahr|vin|plate|odometer|mileage|model|make|imei|licen[cs]e|serial|mot|inspection|insurance|created|updated|purchased?");

    private final List<String> headings;
    private final List<Table.Row> rows;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final List<Integer> capacities = new ArrayList<>();

    public VehicleHeadings(TableFile file, TableOptions options, Doubts doubts) {
        headings = file.headings();
        rows = file.rows();
        List<Integer> others = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            String heading = headings.get(column);
            if (!options.ignores(heading) && cells(column).findAny().isPresent()) {
                Role role = byCells(roleOf(heading), column);
                if (role == null || (role == Role.ID && columns.containsKey(role))) {
                    (role == null && isCapacity(heading) ? capacities : others).add(column);
                } else if (columns.put(role, column) != null) {
                    throw malformed("Two columns could be the vehicles' " + quote(heading) + "; keep one"
                            + TableOptions.orIgnore(heading));
                }
            }
        }
        takeCount(others);
        report(others, doubts);
    }

    public static long rolesIn(List<String> headings) {
        return headings.stream()
                .filter(heading -> roleOf(heading) != null || isCapacity(heading))
                .count();
    }

    private static @Nullable Role roleOf(String heading) {
        List<String> words = Columns.plainWordsOf(heading);
        String whole = String.join("", words);
        String own = words.stream().filter(FILLER.asMatchPredicate().negate()).collect(Collectors.joining());
        // The patterns recurse, and no heading of a role is long.
        if (whole.isEmpty() || whole.length() > 60) {
            return null;
        }
        return Columns.namesVehicle(heading)
                ? Role.ID
                : Stream.of(whole, own, own.replaceFirst("^(vehicle|fahrzeug)", ""))
                        .flatMap(letters -> Stream.of(Role.values())
                                .filter(role -> role.letters.matcher(letters).matches()))
                        .findFirst()
                        .orElse(null);
    }

    private static boolean isCapacity(String heading) {
        LoadHeading load = LoadHeading.of(heading);
        return load.saysCapacity() || (load.isLoad() && load.otherWords().isEmpty());
    }

    /** A start is a place or a time, and so on. */
    private @Nullable Role byCells(@Nullable Role role, int column) {
        if ((role == Role.START || role == Role.END_PLACE) && cells(column).anyMatch(ShiftCells::isTime)) {
            return role == Role.START ? Role.DEPARTURE : Role.FINISH_BY;
        }
        if (role == Role.ROUND_TRIP && cells(column).noneMatch(cell -> Answers.of(cell) != null)) {
            return cells(column).anyMatch(ShiftCells::isTime) ? Role.FINISH_BY : role;
        }
        if (role == Role.AVAILABLE || role == Role.SHIFT_HOURS) {
            return cells(column).anyMatch(ShiftCells::isWindow)
                    ? Role.SHIFT_HOURS
                    : role == Role.AVAILABLE ? role : null;
        }
        return role;
    }

    /** Beside a plain capacity, an amount or a quantity says how many vehicles there are of the row's type. */
    private void takeCount(List<Integer> others) {
        Predicate<Integer> mayCount = column -> MAY_COUNT
                .matcher(String.join("", Columns.plainWordsOf(headings.get(column))))
                .matches();
        boolean hasPlainCapacity = capacities.stream()
                .map(column -> LoadHeading.of(headings.get(column)))
                .anyMatch(LoadHeading::saysCapacity);
        Stream.concat(capacities.stream(), others.stream())
                .filter(mayCount)
                .findFirst()
                .filter(column -> capacities.size() > (capacities.contains(column) ? 1 : 0))
                .ifPresent(column -> {
                    capacities.remove(column);
                    others.remove(column);
                    if (!hasPlainCapacity || columns.putIfAbsent(Role.COUNT, column) != null) {
                        others.add(column);
                    }
                });
    }

    /** A column of numbers or times is a limit of some kind, unless its heading shows it to be a label. */
    private void report(List<Integer> others, Doubts doubts) {
        List<String> unused = new ArrayList<>();
        for (int column : others) {
            String heading = headings.get(column);
            List<String> words = Columns.plainWordsOf(heading);
            boolean isLabel = words.isEmpty()
                    || ColumnKind.of(heading) == ColumnKind.PHONE
                    || words.stream().anyMatch(LABEL.asMatchPredicate());
            if (words.stream().anyMatch(RULE.asMatchPredicate())
                    || (!isLabel
                            && cells(column)
                                    .allMatch(cell ->
                                            (Amounts.isAmount(cell) && ColumnKind.of(heading) != ColumnKind.NOTE)
                                                    || ShiftCells.isTime(cell)
                                                    || ShiftCells.isWindow(cell)))) {
                doubts.raise("The vehicles' column " + quote(heading)
                        + " seems to state a rule that cannot be kept; remove it" + TableOptions.orIgnore(heading));
            } else if (!words.isEmpty() && roleOf(heading) != Role.ID) {
                unused.add(heading);
            }
        }
        if (!unused.isEmpty()) {
            doubts.warn("The vehicles' columns " + Names.of(unused) + " are not used.");
        }
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
    }

    /** {@link Columns#ABSENT} if there is none. */
    public int column(Role role) {
        return columns.getOrDefault(role, Columns.ABSENT);
    }

    public String cell(Table.Row row, Role role) {
        return row.cell(column(role));
    }

    /** Empty if there is no such column. */
    public String heading(Role role) {
        return column(role) == Columns.ABSENT ? "" : headings.get(column(role));
    }

    public List<Integer> capacities() {
        return capacities;
    }
}
