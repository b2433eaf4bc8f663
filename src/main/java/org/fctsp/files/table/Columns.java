package org.fctsp.files.table;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.problem.RequestException;

/** Finds the columns of a table, or the properties of GeoJSON, that hold a stop's fields. */
public final class Columns {
    public static final int ABSENT = -1;
    private static final Map<String, List<String>> NAMES = Map.of(
            "id",
            List.of("id", "name"),
            "lat",
            List.of("lat", "latitude"),
            "lon",
            List.of("lon", "lng", "long", "longitude"),
            "x",
            List.of("x"),
            "y",
            List.of("y"),
            "latlon",
            List.of("latlon", "latlng", "latlong"),
            "lonlat",
            List.of("lonlat", "lnglat", "wkt", "geometry", "coordinates"),
            "xy",
            List.of("xy"),
            "cluster",
            List.of("cluster", "zone", "group", "area", "aisle", "zona", "gebiet", "liefergebiet", "secteur"));
    private static final List<String> OTHER_ROLES = List.of(
            "earliest",
            "latest",
            "window",
            "date",
            "service",
            "earliest2",
            "latest2",
            "window2",
            "optional",
            "priority",
            "demand",
            "vehicle",
            "skills",
            "depot");

    private static final Pattern VEHICLE = Pattern.compile(
            "(assigned|delivery|planned)?(vehicle|van|truck|lorry|driver|courier|route|voertuig|veicolo|camion|lkw|fahrzeug|fahrer|v.hicule|veh.culo)s?(id|name|no|nr|number|code)?");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private final List<String> headings;
    private final Map<String, String> chosen;

    public Columns(List<String> headings, Map<String, String> chosen) {
        this.headings = headings;
        this.chosen = chosen;
        for (String role : chosen.keySet()) {
            if (!NAMES.containsKey(role) && !OTHER_ROLES.contains(role)) {
                throw RequestException.malformed(
                        "--columns names the role " + quote(role)
                                + "; use id, lat, lon, x, y, latlon, lonlat, xy, cluster, earliest, latest, "
                                + "window, date, service, earliest2, latest2, window2, optional, priority, demand, vehicle, skills or depot.");
            }
        }
    }

    /** How much this looks like a header: the roles that it has a column for. */
    public long rolesFound() {
        return NAMES.keySet().stream().filter(role -> !matching(role).isEmpty()).count();
    }

    /** Whether the user has named a column for the role. */
    public boolean isChosen(String role) {
        return chosen.containsKey(role) && !isTurnedOff(role);
    }

    /** A role with no name has no column, unless one has no heading. */
    private boolean isTurnedOff(String role) {
        return chosen.getOrDefault(role, role).isBlank() && matching(role).isEmpty();
    }

    /** Those that may hold a place, whole or in part. */
    public List<Integer> ofPlaces() {
        return Stream.of("lat", "lon", "x", "y", "latlon", "lonlat", "xy")
                .flatMap(role -> matching(role).stream())
                .toList();
    }

    public boolean isGeographic() {
        return !chosen.containsKey("x")
                && !chosen.containsKey("y")
                && !(matching("lat").isEmpty() && matching("lon").isEmpty());
    }

    /** A guess between two coordinates could move every stop, so that is an error. */
    public int coordinate(String role) {
        List<Integer> found = required(role);
        if (found.size() > 1) {
            throw ambiguous(found.stream().map(headings::get).toList(), role);
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    public static RequestException ambiguous(List<String> candidates, String role) {
        return RequestException.malformed("Any of the columns " + quoted(candidates) + " could be " + role
                + "; choose one with --columns " + role + "=NAME.");
    }

    /** Whether the heading is a usual one for a vehicle's id. */
    public static boolean namesVehicle(String heading) {
        return VEHICLE.matcher(String.join("", wordsOf(heading))).matches();
    }

    /** In lower case. */
    public static List<String> wordsOf(String heading) {
        return WORD_BREAK
                .splitAsStream(heading)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The same, without accents. */
    public static List<String> plainWordsOf(String heading) {
        return wordsOf(Spelling.withoutAccents(heading)).stream()
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Of several that could be it, those that are empty or that group the rows alike are no rivals. */
    public int cluster(List<Table.Row> rows, Doubts doubts) {
        List<Integer> found = required("cluster").stream()
                .filter(column ->
                        chosen.containsKey("cluster") || !headings.get(column).matches("(?i)time.?zone|area.?code"))
                .toList();
        if (found.isEmpty()) {
            if (!isTurnedOff("cluster")) {
                doubts.warn(
                        "No cluster column was found, so every stop stands alone; name one with --columns cluster=NAME.");
            }
            return ABSENT;
        }
        List<Integer> filled = found.stream()
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .toList();
        if (filled.isEmpty() && !rows.isEmpty()) {
            doubts.warn("The column " + quote(headings.get(found.get(0))) + " is empty, so every stop stands alone.");
        }
        int first = filled.isEmpty() ? found.get(0) : filled.get(0);
        if (!isExactly(first, List.of("cluster"))
                && filled.stream().skip(1).anyMatch(other -> !groupAlike(rows, first, other))) {
            doubts.raise("Any of the columns " + list(filled)
                    + " could be the cluster; choose with --columns cluster=NAME.");
        }
        return first;
    }

    private static boolean groupAlike(List<Table.Row> rows, int one, int other) {
        long pairs = rows.stream()
                .map(row -> List.of(row.cell(one), row.cell(other)))
                .distinct()
                .count();
        return IntStream.of(one, other)
                .allMatch(column ->
                        rows.stream().map(row -> row.cell(column)).distinct().count() == pairs);
    }

    /** A heading that only contains "id" is taken if its values can tell the stops apart. */
    public int id(IntPredicate hasUniqueValues, Consumer<String> warnings) {
        if (isTurnedOff("id")) {
            return ABSENT;
        }
        List<Integer> found = required("id");
        if (!found.isEmpty() && (chosen.containsKey("id") || isExactly(found.get(0), names("id")))) {
            return found.get(0);
        }
        for (int column : found) {
            if (hasUniqueValues.test(column) && !matching("cluster").contains(column)) {
                if (found.size() > 1) {
                    warnings.accept("The ids are taken from " + quote(headings.get(column))
                            + "; choose another column with --columns id=NAME.");
                }
                return column;
            }
        }
        warnings.accept("No id column was found, so the stops are numbered from 0; name one with --columns id=NAME.");
        return ABSENT;
    }

    public String all() {
        return list(IntStream.range(0, headings.size()).boxed().toList());
    }

    public List<Integer> required(String role) {
        List<Integer> found = matching(role);
        String name = chosen.get(role);
        if (found.isEmpty() && name != null && !name.isBlank()) {
            throw RequestException.malformed("There is no column " + quote(name) + "; choose from " + all() + ".");
        }
        return found;
    }

    /** The columns with one of the role's names, best first; failing that, those with such a word in the heading. */
    private List<Integer> matching(String role) {
        List<Integer> found = new ArrayList<>();
        for (String name : names(role)) {
            IntStream.range(0, headings.size())
                    .filter(column -> isExactly(column, List.of(name)))
                    .forEach(found::add);
        }
        if (found.isEmpty() && !chosen.containsKey(role)) {
            IntStream.range(0, headings.size())
                    .filter(column -> wordsOf(headings.get(column)).stream().anyMatch(names(role)::contains))
                    .forEach(found::add);
        }
        return found;
    }

    private List<String> names(String role) {
        String name = chosen.get(role);
        return name == null ? NAMES.getOrDefault(role, List.of()) : List.of(name.strip());
    }

    private boolean isExactly(int column, List<String> names) {
        return names.stream().anyMatch(headings.get(column)::equalsIgnoreCase);
    }

    private String list(List<Integer> columns) {
        return quoted(columns.stream().map(headings::get).toList());
    }

    public static String quoted(List<String> headings) {
        return headings.stream().limit(30).map(RequestException::quote).collect(Collectors.joining(", "));
    }
}
