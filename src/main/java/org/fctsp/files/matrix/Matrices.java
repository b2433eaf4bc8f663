package org.fctsp.files.matrix;

import static org.fctsp.problem.RequestException.malformed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.files.matrix.replies.GoogleDistanceMatrixReply;
import org.fctsp.files.matrix.replies.GoogleRoutesReply;
import org.fctsp.files.matrix.replies.GraphHopperReply;
import org.fctsp.files.matrix.replies.JsonRows;
import org.fctsp.files.matrix.replies.OsrmReply;
import org.fctsp.files.matrix.replies.ValhallaReply;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.CostUnit;
import org.fctsp.format.doubts.Repairs;
import org.fctsp.format.draft.CostSource;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.RequestException;

/** Reads a matrix that comes apart from its stops, in any format. */
public final class Matrices {
    /** The first that recognises a file reads it. */
    private static final List<MatrixFormat> FORMATS = List.of(
            new ValhallaReply(),
            new GraphHopperReply(),
            new OsrmReply(),
            new GoogleDistanceMatrixReply(),
            new GoogleRoutesReply(),
            new JsonRows(),
            new LegTable(),
            new GridTable());

    private Matrices() {}

    /** Sets the draft's matrix. If that is a file's distances and the file has durations too, it can set those. */
    public static void readCosts(Input file, RequestDraft draft, MatrixOptions options, boolean withDurations) {
        MatrixContext context = new MatrixContext(draft, options);
        draft.costs().setMatrix(read(file, context));
        if (withDurations
                && options.measure() == Measure.DISTANCE
                && context.offered().contains(Measure.TIME)) {
            readDurations(file, draft, options);
        }
    }

    /** Sets the draft's durations. They are seconds, unless the file names another unit. */
    public static void readDurations(Input file, RequestDraft draft, MatrixOptions options) {
        CostSource costs = draft.costs();
        CostUnit costUnit = costs.unit();
        boolean wasAsGiven = costs.isAsGiven();
        double[][] durations = read(
                file,
                new MatrixContext(draft, new MatrixOptions(Measure.TIME, options.raw(), true, false, options.table())));
        if (costs.unit() != null) {
            costs.noteUnitOfDurations();
        }
        double seconds =
                Objects.requireNonNullElse(costs.unit(), CostUnit.SECONDS).size();
        for (double[] row : durations) {
            Arrays.setAll(row, to -> row[to] * seconds);
        }
        costs.setDurations(durations);
        costs.setUnit(costUnit);
        costs.setAsGiven(wasAsGiven);
    }

    public static double[][] read(Input file, MatrixContext context) {
        RequestDraft draft = context.draft();
        Input input = Workbook.asText(file, draft.doubts());
        requireNoError(input.json());
        draft.costs().setUnit(null);
        draft.costs().setAsGiven(false);
        MatrixFormat format = FORMATS.stream()
                .filter(known -> known.recognises(input))
                .findFirst()
                .orElseThrow(() -> malformed("The JSON has no 'durations' or 'distances'; give an array of rows, "
                        + "or the reply of OSRM, Valhalla, "
                        + "GraphHopper or Google."));
        return checked(format.read(input, context), context);
    }

    /** From JSON rows, among which each stop has the index that is given. */
    public static double[][] readPart(JsonNode rows, int[] indices, RequestDraft draft, MatrixOptions options) {
        ArrayNode own = JsonNodeFactory.instance.arrayNode();
        for (int from : indices) {
            ArrayNode row = own.addArray();
            IntStream.of(indices).forEach(to -> row.add(rows.path(from).path(to)));
        }
        MatrixContext context = new MatrixContext(draft, options);
        return checked(JsonRows.parse(own, context), context);
    }

    private static double[][] checked(double[][] matrix, MatrixContext context) {
        if (matrix.length != context.size()) {
            throw context.wrongSize(matrix.length, "rows");
        }
        if (Stream.of(matrix).allMatch(row -> row.length == matrix.length)) {
            IntStream.range(0, matrix.length).forEach(stop -> matrix[stop][stop] = 0);
            if (context.repairs()) {
                Repairs.raiseNegatives(matrix, context.ids(), context.doubts());
                Repairs.apply(matrix, context.ids(), true, false, context.doubts());
            }
        }
        try {
            // Checked here, so that the error names this file.
            CostMatrix unused = new CostMatrix(matrix);
        } catch (RequestException fault) {
            throw context.draft().stops().located(fault);
        }
        return matrix;
    }

    /** Each engine has its own way to say that it has no matrix. */
    private static void requireNoError(JsonNode json) {
        JsonNode reply = json.isArray() ? json.path(0) : json;
        String code = reply.path("code").asText("Ok");
        String status = reply.has("rows") ? reply.path("status").asText("OK") : "OK";
        if (!code.equalsIgnoreCase("Ok")
                || !status.equals("OK")
                || reply.hasNonNull("error")
                || (reply.has("message") && !reply.has("code") && reply.size() < 4)) {
            String said = Stream.of("/code", "/status", "/error_message", "/error", "/error/message", "/message")
                    .map(pointer -> reply.at(pointer).asText())
                    .filter(text -> !text.isEmpty())
                    .map(RequestException::quote)
                    .collect(Collectors.joining(": "));
            throw malformed("The routing engine answered " + said + "; fix the query.");
        }
    }
}
