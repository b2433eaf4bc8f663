package org.fctsp.files.matrix.replies;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.UnaryOperator;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.table.Cells;
import org.fctsp.format.Decimal;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;

/** A JSON array of rows, alone or inside a reply. */
public final class JsonRows implements MatrixFormat {
    @Override
    public boolean recognises(Input input) {
        return input.json().isArray();
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        context.noteNoChoice();
        return parse(input.json(), context);
    }

    /** The rows need not be as many as the stops. */
    public static double[][] parse(JsonNode rows, MatrixContext context) {
        return parse(rows, UnaryOperator.identity(), context);
    }

    /** For cells that hold their cost somewhere inside them. */
    static double[][] parse(JsonNode rows, UnaryOperator<JsonNode> costOfCell, MatrixContext context) {
        double[][] matrix = new double[rows.size()][];
        for (int from = 0; from < matrix.length; from++) {
            JsonNode row = rows.path(from);
            if (!row.isArray()) {
                throw malformed("Row " + (from + 1) + " of the matrix is " + quote(row.toString())
                        + "; give an array of costs.");
            }
            matrix[from] = new double[row.size()];
            for (int to = 0; to < row.size(); to++) {
                matrix[from][to] = cost(costOfCell.apply(row.path(to)));
                if (Double.isNaN(matrix[from][to]) && from != to) {
                    throw RequestException.invalid(
                            "/matrix/" + from + "/" + to,
                            "The cost " + context.leg(from, to) + " is "
                                    + quote(row.path(to).toString()) + "; give a number, or null to forbid the leg.");
                }
            }
        }
        return matrix;
    }

    /** Python writes NaN and Infinity where there is no route, and R writes "NA". */
    private static double cost(JsonNode cell) {
        String text = cell.asText().strip();
        return cell.isValueNode() && !text.isEmpty() && Cells.isNoRoute(text) ? Costs.FORBIDDEN : Decimal.parse(text);
    }
}
