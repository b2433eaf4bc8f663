package org.fctsp.files.matrix;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Repairs;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * A whole matrix, read for no stops in particular.
 *
 * @param rowOf gives {@link Stops#NONE} for a label that it lacks
 * @param unit null unless the file says
 */
public record LabelledMatrix(
        ToIntFunction<String> rowOf,
        List<double[]> rows,
        @Nullable CostUnit unit,
        List<String> warnings) {
    /** The listener hears how many labels there are before their square is allocated, and may throw. */
    public static LabelledMatrix read(Input file, Limits limits, IntConsumer sizeListener) {
        if (file.isJson()) {
            throw unlabelled();
        }
        RequestDraft draft = new RequestDraft(limits);
        Consumer<List<String>> taker = labels -> {
            if (labels.isEmpty()) {
                throw unlabelled();
            }
            Set<String> seen = new HashSet<>();
            for (String label : labels) {
                if (label.isEmpty() || !seen.add(label)) {
                    throw RequestException.malformed("The label " + RequestException.quote(label)
                            + " is empty or repeated; give each location its own.");
                }
                draft.stops().add(label, "", Double.NaN, Double.NaN, 0);
            }
            sizeListener.accept(labels.size());
        };
        double[][] rows = Matrices.read(
                file, new MatrixContext(draft, MatrixOptions.DEFAULTS, EnumSet.noneOf(Measure.class), taker));
        return new LabelledMatrix(
                new StopLabels(draft.stops().ids())::find,
                Arrays.asList(rows),
                draft.costs().unit(),
                draft.doubts().settle(null).stream()
                        .map(warning -> warning.replace(Repairs.HOW_TO_KEEP, "."))
                        .toList());
    }

    private static RequestException unlabelled() {
        return RequestException.malformed(
                "The matrix has no labels; give a table with a header and a label on each row, or a row for each leg.");
    }
}
