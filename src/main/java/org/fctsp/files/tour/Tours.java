package org.fctsp.files.tour;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fctsp.files.input.Input;
import org.fctsp.files.input.Xml;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Header;
import org.fctsp.files.table.Table;
import org.fctsp.files.tsplib.TsplibFile;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;

/** Reads a tour as stop ids, from any file that we write but the page, from a JSON array, or from a plain list. */
public final class Tours {
    private Tours() {}

    /** The ids are those of the problem, in its order. The tour may name others. */
    public static List<String> read(Input file, List<String> ids) {
        Input input = Workbook.asText(file, new Doubts());
        List<String> tour = input.isJson()
                ? fromJson(input)
                : input.xmlRoot().equals("gpx")
                        ? fromGpx(input)
                        : input.asciiText().toUpperCase(Locale.ROOT).contains("TOUR_SECTION")
                                ? fromTsplib(input, ids)
                                : fromTable(input, Set.copyOf(ids));
        if (tour.isEmpty()) {
            throw RequestException.malformed(
                    input.isJson() && lastJson(input).has("routes")
                            ? "The file holds a fleet's routes; give the same --vehicles that they were planned with."
                            : "The file holds no tour; give a result event, a TSPLIB tour, or one stop id a line.");
        }
        return withoutReturn(tour);
    }

    static List<String> withoutReturn(List<String> tour) {
        boolean closed = tour.size() > 1 && tour.get(0).equals(tour.get(tour.size() - 1));
        return closed ? tour.subList(0, tour.size() - 1) : tour;
    }

    /** TSPLIB numbers stops from 1: by their ids if those are just these numbers, and else by their places. */
    public static List<String> inTsplibOrder(List<String> ids) {
        List<String> numbers =
                IntStream.rangeClosed(1, ids.size()).mapToObj(Integer::toString).toList();
        return new HashSet<>(ids).containsAll(numbers) ? numbers : ids;
    }

    /** When a saved event was to serve each stop; empty for any other file. It must hold a tour. */
    public static Optional<Map<String, Double>> savedTimes(Input file) {
        JsonNode event = file.isJson() ? lastJson(file) : MissingNode.getInstance();
        Map<String, Double> times = new HashMap<>();
        for (int at = 0;
                at < Math.min(event.path("tour").size(), event.path("times").size());
                at++) {
            times.put(
                    event.path("tour").path(at).asText(),
                    event.path("times").path(at).asDouble());
        }
        return times.isEmpty() ? Optional.empty() : Optional.of(times);
    }

    /** Of JSON Lines, the last. */
    static JsonNode lastJson(Input input) {
        String content = input.text().strip();
        String lastLine = content.substring(content.lastIndexOf('\n') + 1);
        boolean jsonLines = lastLine.startsWith("{\"")
                && content.substring(0, content.length() - lastLine.length())
                        .strip()
                        .endsWith("}");
        return Json.tree((jsonLines ? lastLine : content).getBytes(UTF_8));
    }

    private static List<String> fromJson(Input input) {
        JsonNode json = lastJson(input);
        List<String> tour = new ArrayList<>();
        (json.isArray() ? json : json.path("tour"))
                .forEach(id ->
                        tour.add(id.isValueNode() ? id.asText() : id.path("id").asText()));
        for (JsonNode feature : json.path("features")) {
            if (feature.path("geometry").path("type").asText().equals("Point")
                    && !feature.path("properties").has("unassigned")) {
                tour.add(feature.path("properties").path("id").asText());
            }
        }
        return tour;
    }

    /** The names along its route, or else of its waypoints. */
    private static List<String> fromGpx(Input input) {
        Map<String, List<String>> namesByKind = new HashMap<>();
        for (Xml xml = Xml.of(input.text()); xml.nextInside(1); ) {
            String kind = xml.name();
            if ((kind.equals("rtept") || kind.equals("wpt")) && xml.nextInside(xml.depth(), "name")) {
                namesByKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(Cells.trim(xml.text()));
            }
        }
        return namesByKind.getOrDefault("rtept", namesByKind.getOrDefault("wpt", List.of()));
    }

    private static List<String> fromTsplib(Input input, List<String> ids) {
        List<String> numbered = inTsplibOrder(ids);
        List<String> tour = new ArrayList<>();
        for (TsplibFile.Row row : new TsplibFile(input.asciiText()).rows("TOUR_SECTION")) {
            for (String cell : row.cells()) {
                int number = row.whole(cell);
                if (number == -1) {
                    return tour;
                }
                if (number < 1 || number > ids.size()) {
                    throw row.fault("There is no stop " + number + "; use the numbers from 1 to " + ids.size() + ".");
                }
                tour.add(numbered.get(number - 1));
            }
        }
        return tour;
    }

    /** The column with this heading, in any case; -1 if there is none. */
    static int column(List<String> headings, String name) {
        return headings.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf(name);
    }

    static int idColumn(List<String> headings) {
        return column(headings, column(headings, "id") >= 0 ? "id" : "name");
    }

    private static List<String> fromTable(Input input, Set<String> ids) {
        Header header = Header.inText(
                input.text(), cells -> idColumn(cells) >= 0 && !ids.contains(cells.get(idColumn(cells))) ? 1 : 0);
        List<String> headings = header.headings();
        if (header.index() >= 0) {
            int order = column(headings, "order");
            // Our own tables list the breaks and the stops left out too, with a note and no order.
            boolean hasNotes = order >= 0 && column(headings, "note") >= 0 && column(headings, "running_cost") >= 0;
            return idsOf(
                    header.rowsBelow(input.reader())
                            .filter(row -> !hasNotes || !row.cell(order).isEmpty())
                            .toList(),
                    headings,
                    ids);
        }
        List<String> lines = input.text()
                .lines()
                .map(Cells::trim)
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.size() == 1 && !ids.contains(lines.get(0))
                ? List.of(lines.get(0).split("[,;\\s]+", -1))
                : lines;
    }

    /** Rows with one id and one number in the order are parcels for one stop. */
    static List<String> idsOf(List<Table.Row> rows, List<String> headings, Set<String> ids) {
        int id = idColumn(headings);
        int order = column(headings, "order");
        return IntStream.range(0, rows.size())
                .filter(i -> i == 0
                        || order < 0
                        || !rows.get(i).cell(order).equals(rows.get(i - 1).cell(order))
                        || !rows.get(i).cell(id).equals(rows.get(i - 1).cell(id)))
                .mapToObj(i -> unguarded(rows.get(i).cell(id), ids))
                .toList();
    }

    /** Takes off the apostrophe that our CSV puts before what a spreadsheet would run. */
    static String unguarded(String cell, Set<String> ids) {
        return !ids.contains(cell) && cell.startsWith("'") ? cell.substring(1) : cell;
    }
}
