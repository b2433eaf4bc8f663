package org.fctsp.format.internal.matrix;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Decimal;
import org.fctsp.format.Draft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Numerals;
import org.fctsp.format.internal.table.Table;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;

/** Reads a matrix that comes apart from its stops: CSV, a JSON array of rows, or an OSRM table response. */
public final class Matrices {
    private static final Set<String> FORBIDDEN = Set.of("", "null", "nan", "inf", "infinity", "n/a", "#n/a", "-");

    private Matrices() {}

    /** The draft gives the stops' ids, and takes the warnings. */
    public static double[][] read(Input input, Draft draft) {
        double[][] matrix = input.isJson() ? fromJson(input.json(), draft) : fromCsv(input.text(), draft);
        // Checked here, so that a fault is laid at this file's door.
        int size = new CostMatrix(matrix).size();
        if (size != draft.ids().size()) {
            throw wrongSize(size, draft);
        }
        return matrix;
    }

    private static RequestException wrongSize(int rows, Draft draft) {
        return malformed("The matrix has " + rows + " rows; give " + draft.ids().size() + ", one per stop.");
    }

    private static double[][] fromJson(JsonNode json, Draft draft) {
        if (!json.path("code").asText("Ok").equals("Ok")) {
            throw malformed("OSRM answered " + quote(json.path("code").asText()) + ": "
                    + quote(json.path("message").asText()) + "; mend the query.");
        }
        if (json.has("durations") && json.has("distances")) {
            draft.warn("The matrix file has durations and distances; the durations are used.");
        }
        JsonNode rows = json.isArray() ? json : json.path(json.has("durations") ? "durations" : "distances");
        if (!rows.isArray()) {
            throw malformed(
                    "The JSON has no 'durations' or 'distances'; give an OSRM table response, or an array of rows.");
        }
        draft.matrixUnit = json.isArray() ? null : json.has("durations") ? CostUnit.SECONDS : CostUnit.METRES;
        double[][] matrix = new double[rows.size()][];
        for (int from = 0; from < matrix.length; from++) {
            matrix[from] = new double[rows.get(from).size()];
            for (int to = 0; to < matrix[from].length; to++) {
                JsonNode cell = rows.get(from).path(to);
                matrix[from][to] = cell.isNull()
                        ? Costs.FORBIDDEN
                        : Decimal.parse(cell.asText().strip());
                if (Double.isNaN(matrix[from][to]) && from != to) {
                    throw RequestException.invalid(
                            "/matrix/" + from + "/" + to,
                            "The cost is " + quote(cell.toString()) + "; give a number, or null to forbid the leg.");
                }
            }
        }
        return matrix;
    }

    private static double[][] fromCsv(String content, Draft draft) {
        String lastLine = content.strip().substring(content.strip().lastIndexOf('\n') + 1);
        char delimiter = Stream.of('\t', ';', '|')
                .filter(mark -> lastLine.indexOf(mark) >= 0)
                .findFirst()
                .orElse(',');
        List<String> ids = draft.ids();
        int size = ids.size();
        List<Table.Row> all = Table.rows(content, delimiter, size + 30L);
        // Rows of one cell, above the rest, are a title.
        int top = 0;
        while (all.size() - top > size && all.get(top).cells().size() == 1 && size > 1) {
            top++;
        }
        boolean headed = all.size() - top == size + 1;
        if (!headed && all.size() - top != size) {
            throw wrongSize(all.size() - top, draft);
        }
        List<Table.Row> rows = all.subList(all.size() - size, all.size());
        int skip = all.subList(top, all.size()).stream()
                        .anyMatch(row -> row.cells().size() > size)
                ? 1
                : 0;
        Map<String, Integer> stopById = new HashMap<>();
        ids.forEach(id -> stopById.putIfAbsent(id, stopById.size()));
        int[] identity = IntStream.range(0, size).toArray();
        int[] stopOfColumn = identity;
        if (headed) {
            List<String> cells = all.get(top).cells();
            stopOfColumn = stops(
                    cells.subList(Math.max(0, cells.size() - size), cells.size()),
                    stopById,
                    all.get(top).line(),
                    draft);
        }
        int[] stopOfRow = skip == 0
                ? stopOfColumn
                : stops(
                        rows.stream().map(row -> row.cell(0)).toList(),
                        stopById,
                        rows.get(0).line(),
                        draft);
        stopOfColumn = headed ? stopOfColumn : stopOfRow;
        Numerals numerals = new Numerals(rows, column -> column >= skip, delimiter, false, draft::warn);
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            Table.Row row = rows.get(i);
            if (row.cells().size() > size + skip) {
                throw Cells.faultAt(
                        row.line(),
                        "The row has " + (row.cells().size() - skip) + " costs; give " + size + ", one per stop.");
            }
            for (int j = 0; j < size; j++) {
                String cell = row.cell(j + skip);
                if (cell.isEmpty() && stopOfRow[i] != stopOfColumn[j]) {
                    draft.warn("The matrix has empty cells, which forbid their legs.");
                }
                matrix[stopOfRow[i]][stopOfColumn[j]] = FORBIDDEN.contains(cell.toLowerCase(Locale.ROOT))
                        ? Costs.FORBIDDEN
                        : numerals.read(row, j + skip, "Column " + (j + skip + 1));
            }
        }
        return matrix;
    }

    /** Labels are the stops' ids in any order, or else a plain count from 0 or 1. */
    private static int[] stops(List<String> labels, Map<String, Integer> stopById, int line, Draft draft) {
        int size = draft.ids().size();
        if (labels.size() == size && stopById.size() == size && new HashSet<>(labels).equals(stopById.keySet())) {
            return labels.stream()
                    .mapToInt(label -> stopById.getOrDefault(label, 0))
                    .toArray();
        }
        for (int base = 0; base <= 1; base++) {
            if (labels.equals(IntStream.range(base, base + size)
                    .mapToObj(Integer::toString)
                    .toList())) {
                return IntStream.range(0, size).toArray();
            }
        }
        String stranger = labels.stream()
                .filter(label -> !stopById.containsKey(label))
                .findFirst()
                .map(label -> ", such as " + quote(label))
                .orElse("");
        throw Cells.faultAt(
                line,
                "The matrix's labels are not the stops' ids" + stranger + "; list each id once, or give " + size
                        + " rows of " + size + " costs with no labels.");
    }
}
