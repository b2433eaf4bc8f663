package org.fctsp.files.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Costs;

/** Reads a matrix for three stops in a row, a, b and c, about a kilometre apart. */
public record MatrixReading(RequestDraft draft) {
    static final double NO = Costs.FORBIDDEN;
    static final double[][] COSTS = {{0, 10, 20}, {11, 0, NO}, {21, 31, 0}};

    static MatrixReading of(String text) {
        return of(text, MatrixOptions.DEFAULTS);
    }

    /** JSON may be written with single quotes. */
    static MatrixReading of(String text, MatrixOptions options) {
        RequestDraft draft = new RequestDraft(Limits.DEFAULTS);
        draft.stops().setGeographic(true);
        draft.stops().add("a", "A", 10, 50.00, 0);
        draft.stops().add("b", "A", 10, 50.01, 0);
        draft.stops().add("c", "B", 10, 50.02, 0);
        draft.costs()
                .setMatrix(Matrices.read(
                        Input.of(text.replace('\'', '"').getBytes(UTF_8)), new MatrixContext(draft, options)));
        return new MatrixReading(draft);
    }

    public double[][] costs() {
        return draft.costs().matrix();
    }

    public List<String> warnings() {
        return draft.toRequest().warnings();
    }
}
