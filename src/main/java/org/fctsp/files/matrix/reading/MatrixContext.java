package org.fctsp.files.matrix.reading;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fctsp.files.table.Numerals;
import org.fctsp.format.CostUnit;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Repairs;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * The stops that a matrix is read for, and the user's choices. The draft takes the warnings and the unit.
 *
 * @param labelTaker for a stored matrix, whose own labels become the stops; null for any other
 */
public record MatrixContext(
        RequestDraft draft,
        MatrixOptions options,
        Set<Measure> offered,
        @Nullable Consumer<List<String>> labelTaker) {
    /** Reading then fills in which measures the file has. */
    public MatrixContext(RequestDraft draft, MatrixOptions options) {
        this(draft, options, EnumSet.noneOf(Measure.class), null);
    }

    /** A format that has labels calls this before it looks at the stops. */
    public void offerLabels(Supplier<List<String>> labels) {
        if (labelTaker != null) {
            labelTaker.accept(labels.get());
        }
    }

    public Doubts doubts() {
        return draft.doubts();
    }

    public List<String> ids() {
        return draft.stops().ids();
    }

    public Numerals.Clues clues(char delimiter) {
        return Numerals.Clues.of(delimiter, List.of(), options.table());
    }

    public boolean repairs() {
        return !options.raw() && !doubts().isAsGiven();
    }

    public boolean willMirror(double[][] matrix) {
        return repairs() && Repairs.isHalf(matrix);
    }

    /** Ends a sentence, with advice that only the commands' users can take. */
    public String withFlags(String advice) {
        return labelTaker == null ? advice : ".";
    }

    public int size() {
        return draft.stops().ids().size();
    }

    public void warn(String sentence) {
        draft.warn(sentence);
    }

    public String stop(int stop) {
        return quote(draft.stops().ids().get(stop));
    }

    public String leg(int from, int to) {
        return Math.max(from, to) < size()
                ? "from " + stop(from) + " to " + stop(to)
                : "in row " + (from + 1) + ", column " + (to + 1);
    }

    /** Chooses between the costs that a reply has, and sets the unit. */
    public Measure choose(boolean hasTimes, boolean hasDistances, CostUnit distanceUnit) {
        Measure measure = choose(hasTimes, hasDistances);
        draft.costs().setUnit(measure == Measure.TIME ? CostUnit.SECONDS : distanceUnit);
        return measure;
    }

    public Measure choose(boolean hasTimes, boolean hasDistances) {
        if (hasTimes) {
            offered.add(Measure.TIME);
        }
        if (hasDistances) {
            offered.add(Measure.DISTANCE);
        }
        Measure wanted = options.measure();
        if (wanted == null && hasTimes && hasDistances) {
            warn("The matrix file has durations and distances; the durations are used"
                    + withFlags(". Choose with --cost time or --cost distance."));
        }
        Measure measure = wanted != null ? wanted : hasTimes || !hasDistances ? Measure.TIME : Measure.DISTANCE;
        if (!(measure == Measure.TIME ? hasTimes : hasDistances)) {
            throw malformed("The matrix file has no " + (measure == Measure.TIME ? "durations" : "distances")
                    + "; ask the routing engine for them"
                    + (wanted == null || options.forDurations() ? "." : ", or leave out --cost."));
        }
        return measure;
    }

    /** For a file with only one kind of cost, which it does not name. */
    public void noteNoChoice() {
        if (options.measure() != null && !options.forDurations()) {
            warn("--cost has no effect, since the matrix file has one kind of cost, and does not say which.");
        }
    }

    public RequestException wrongSize(int count, String what) {
        return malformed("The matrix has " + count + " " + what + "; give " + size() + ", one per stop.");
    }
}
