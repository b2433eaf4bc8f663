package org.fctsp.cli.flags;

import static org.fctsp.problem.RequestException.quote;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.fctsp.files.matrix.Matrices;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.doubts.MatrixUnit;
import org.fctsp.format.draft.CostSource;
import org.fctsp.format.draft.DrivingTerms;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.model.Timing;
import org.fctsp.sources.Pricing;
import org.fctsp.sources.Sources;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Patience;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a leg costs. */
public final class MatrixFlags {
    @Option(
            names = "--matrix",
            paramLabel = "FILE",
            description = "Take the costs from a table, or from a reply of OSRM, Valhalla, GraphHopper or Google.")
    @Nullable
    String file;

    @Option(
            names = "--costs",
            paramLabel = "NAME",
            description = "Take the costs from a stored matrix or a routing profile.")
    @Nullable
    String source;

    @Option(
            names = "--durations",
            paramLabel = "FILE",
            description = "Take each leg's seconds from such a file, where its cost is something else.")
    @Nullable
    String durationsFile;

    @Option(
            names = "--cost",
            paramLabel = "KIND",
            description = "time or distance, where a matrix or a profile has both (default: time).")
    @Nullable
    Measure measure;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "What a matrix counts if it does not say, or x and y: s, min, h, m, km or mi.")
    @Nullable
    String unit;

    @Option(names = "--raw-matrix", description = "Do not mirror, reorder or otherwise fix the matrix.")
    boolean raw;

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "For x and y: EUCLIDEAN, MANHATTAN, or HAVERSINE if they are degrees.")
    @Nullable
    Metric metric;

    MatrixOptions options(TableOptions table) {
        return new MatrixOptions(measure, raw, false, file != null || source != null, table);
    }

    /** A reply with both measures gives the durations too if they are wanted, which they are by times with no speed. */
    void apply(RequestDraft draft, boolean wantsDurations, TableOptions table, Inputs inputs) {
        if (metric != null) {
            draft.costs().setMetric(metric);
            draft.stops().setGeographic(draft.stops().isGeographic() || metric == Metric.HAVERSINE);
        }
        Usage.require(
                source == null || (file == null && durationsFile == null),
                "--costs takes the place of --matrix and --durations; give one or the other.");
        if (source != null) {
            draft.costs().setName(source);
            draft.costs().setMatrix(null);
            draft.costs().setDurations(null);
            draft.costs().setUnit(null);
        }
        if (file == null && measure != null) {
            draft.costs()
                    .setMinimize(measure == Measure.TIME ? NamedCosts.Minimize.DURATION : NamedCosts.Minimize.DISTANCE);
        }
        if (file != null) {
            draft.costs().setName(null);
            inputs.use(
                    file,
                    input -> Matrices.readCosts(input, draft, options(table), wantsDurations && durationsFile == null));
        }
        if (durationsFile != null) {
            inputs.use(durationsFile, input -> Matrices.readDurations(input, draft, options(table)));
        }
        if (unit != null) {
            draft.costs().setUnit(CostUnit.named(unit));
            Usage.require(draft.costs().unit() != null, "--unit is " + quote(unit) + "; give s, min, h, m, km or mi.");
            CostUnit given = Objects.requireNonNull(draft.costs().unit());
            Usage.require(
                    draft.costs().hasMatrix()
                            || (draft.costs().name() == null
                                    && (draft.stops().isGeographic() ? given == CostUnit.METRES : !given.isTime())),
                    "--unit is what a matrix counts, or the distance that x and y do; leave it out.");
        }
        if (raw && (draft.costs().hasMatrix() || draft.costs().hasDurations())) {
            draft.costs().setAsGiven(true);
        }
        if (measure != null
                && file == null
                && draft.costs().unit() == null
                && draft.costs().name() == null) {
            draft.warn("--cost has no effect without --matrix.");
        }
    }

    /** For once the draft has its times. With no unit and no speed, they take the matrix for seconds. */
    void checkSeconds(RequestDraft draft) {
        CostSource costs = draft.costs();
        double[][] matrix = costs.matrix();
        if (file == null
                || matrix == null
                || costs.unit() != null
                || costs.hasDurations()
                || draft.times().speed() != null
                || !draft.times().hasAny()) {
            return;
        }
        if (MatrixUnit.areMetres(matrix.length, (from, to) -> matrix[from][to], draft.stops()::metres)
                .isEmpty()) {
            // By the clock, a typical leg of under a minute is as likely to count minutes.
            boolean isShort = !(draft.times().format() instanceof TimeFormat.Seconds)
                    && MatrixUnit.typicalLeg(matrix.length, (from, to) -> matrix[from][to]) < 60;
            draft.doubts()
                    .raiseIf(
                            unused -> isShort,
                            "",
                            "The matrix names no unit, and is taken to count seconds; give --unit s, min or h, or a distance and --speed.");
            // Saved files then show bare numbers, and not a unit that was only a guess.
            draft.times().setSpeed(1.0);
            costs.setUnit(CostUnit.DISTANCE);
        }
    }

    /** A VROOM request names a profile of its own, and its speed and fixed costs are applied to the legs once they are here. */
    void fetchForTerms(RequestDraft draft, Limits limits) {
        CostSource costs = draft.costs();
        DrivingTerms terms = costs.terms();
        if (terms == null || source == null) {
            return;
        }
        if (!terms.profile().equals("car") && !terms.profile().equalsIgnoreCase(source)) {
            draft.doubts()
                    .raise("The vehicles' profile is " + quote(terms.profile()) + ", and --costs is " + quote(source)
                            + "; name the source of that profile.");
        }
        if (terms.needLegs(draft)) {
            Request priced = fetched(draft.toRequest(), draft, limits);
            Timing timing = priced.problem().rules().timing();
            int[] all = IntStream.range(0, priced.problem().size()).toArray();
            priced.warnings().forEach(draft::warn);
            costs.setName(null);
            costs.setMatrix(priced.problem().costs().between(all));
            costs.setDurations(
                    timing == null || timing.durations() == null
                            ? null
                            : timing.durations().between(all));
            costs.noteUnitOfDurations();
        }
    }

    /** The request with its costs in it, if it only named them. The draft takes their unit. */
    public static Request fetched(Request request, RequestDraft draft, Limits limits) {
        if (!(request.problem().costs() instanceof NamedCosts)) {
            return request;
        }
        try {
            Pricing pricing = new Sources(System.getenv(), limits, name -> Meters.NONE)
                    .fetch(request, Patience.of(request.options(), 0, 0, () -> false));
            draft.costs().setUnit(pricing.unit());
            return pricing.toRequest();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
