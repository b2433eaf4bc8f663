package org.fctsp.format.doubts;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the known field that an unknown one was meant to be: in another case, a plural, a misspelling or a usual synonym. */
public final class Lookalikes {
    private static final int MAX_CHARS = 40;

    /** What may follow a field's name and still mean that field. */
    private static final Pattern SUFFIX =
            Pattern.compile("(e?s|ids?|names?|time|duration|ms|sec|secs|seconds|min|mins|minutes|kg|index)$");

    /** By the known field, in lower case. */
    private static final Map<String, Pattern> SYNONYMS = Stream.of(
                    Map.entry("id", "name|stopid|vehicleid"),
                    Map.entry("lat", "latitude"),
                    Map.entry("lon", "lng|long|longitude"),
                    Map.entry("cluster", "zone|group|area|aisle"),
                    Map.entry("start", "depot|origin|startlocation|startdepot|startstop"),
                    Map.entry("end", "destination|endlocation|enddepot|endstop"),
                    Map.entry("roundtrip", "return|returntodepot|returntostart|closed|open"),
                    Map.entry("matrix", "matrices|distance|(distance|cost)matrix"),
                    Map.entry("durations", "times|traveltimes|(time|duration)matrix"),
                    Map.entry("service", "duration|dwell|stopduration|stoptime"),
                    Map.entry(
                            "earliest",
                            "(tw|window|timewindow)(start|from)|ready|open|notbefore|earliest(start|arrival)"),
                    Map.entry(
                            "latest",
                            "(tw|window|timewindow)(end|to)|due|duedate|close|deadline|notafter|latest(start|arrival)"),
                    Map.entry("windows", "timewindows?|tw|slot|timeslot"),
                    Map.entry("timewindows", "windows?|tw|earliest|latest"),
                    Map.entry("timewindow", "windows?|tw|shifts?"),
                    Map.entry("departure", "starttime|shiftstart|depart|departat|shifts?|timewindows?"),
                    Map.entry("finishby", "finish|endtime|shiftend|returnby|deadline"),
                    Map.entry("capacity", "capacities|max(load|weight|volume|capacity)|payload|vehiclecapacity"),
                    Map.entry("demand", "weight|load|quantity|qty|amount|volume|delivery"),
                    Map.entry("delivery", "deliveries|demand"),
                    Map.entry("optional", "skippable|droppable|required|mandatory|isoptional"),
                    Map.entry("vehicles", "fleet|vans|trucks|(allowed|num|numberof)vehicles|vehiclecount"),
                    Map.entry("precedence", "dependencies"),
                    Map.entry("timelimitms", "timeout|timeoutms|maxtime"))
            .collect(Collectors.toMap(Map.Entry::getKey, words -> Pattern.compile(words.getValue())));

    private Lookalikes() {}

    /** Null if it looks like none of them. */
    public static @Nullable String of(String name, Collection<String> known) {
        if (name.length() > MAX_CHARS) {
            return null;
        }
        String typed = letters(name);
        String stem = SUFFIX.matcher(typed).replaceFirst("");
        return Stream.<Predicate<String>>of(
                        typed::equals,
                        field -> isSynonym(typed, field),
                        field -> field.equals(stem)
                                || SUFFIX.matcher(field).replaceFirst("").equals(typed)
                                || field.equals(typed + "s"),
                        field -> isSynonym(stem, field),
                        field -> isMisspelling(typed, field))
                .flatMap(test -> known.stream().filter(field -> test.test(letters(field))))
                .findFirst()
                .orElse(null);
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
    }

    private static boolean isSynonym(String word, String field) {
        Pattern synonyms = SYNONYMS.get(field);
        return synonyms != null && synonyms.matcher(word).matches();
    }

    /** Short words are too near each other to tell: lot is no misspelling of lat. */
    private static boolean isMisspelling(String typed, String field) {
        int allowed = field.length() < 5 ? 0 : field.length() < 8 ? 1 : 2;
        return Math.abs(typed.length() - field.length()) <= allowed && edits(typed, field) <= allowed;
    }

    /** Damerau and Levenshtein's distance, in which two neighbours that are swapped count once. */
    private static int edits(String a, String b) {
        int[][] distance = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    distance[i][j] = i + j;
                    continue;
                }
                int replaced = distance[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                distance[i][j] = Math.min(replaced, Math.min(distance[i - 1][j], distance[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    distance[i][j] = Math.min(distance[i][j], distance[i - 2][j - 2] + 1);
                }
            }
        }
        return distance[a.length()][b.length()];
    }
}
