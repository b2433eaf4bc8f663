package org.fctsp.sources;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Request;
import org.fctsp.format.Sha256;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.LikelyMistakes;
import org.fctsp.format.doubts.MatrixUnit;
import org.fctsp.format.doubts.StrayStops;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.matrix.HalfMatrix;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Timing;
import org.fctsp.sources.fetch.Fetched;
import org.jspecify.annotations.Nullable;

/** A request and the costs that were fetched for it. They take the heap of a matrix only once they are put together. */
public final class Pricing {
    private final Request request;
    private final NamedCosts named;
    private final Fetched fetched;

    Pricing(Request request, NamedCosts named, Fetched fetched) {
        this.request = request;
        this.named = named;
        this.fetched = fetched;
        CostUnit unit = fetched.unit();
        if (request.problem().rules().timing() != null
                && fetched.durations() == null
                && !named.hasSpeed()
                && unit != null
                && !unit.isTime()) {
            throw RequestException.invalid(
                    "/speed",
                    "Times need a speed, since the matrix " + RequestException.quote(named.source())
                            + " has distances; give one, in its units a second.");
        }
    }

    /** Null if the source does not say. */
    public @Nullable CostUnit unit() {
        return fetched.unit();
    }

    /** The same request with its matrices in it. */
    public Request toRequest() {
        Problem asked = request.problem();
        Rules rules = asked.rules();
        Timing timing = rules.timing();
        Problem problem = new Problem(
                asked.stops(),
                matrixOf(fetched.costs()),
                asked.shape(),
                asked.places(),
                new Rules(timing == null ? null : timed(timing), rules.precedence(), rules.loads(), rules.optional()),
                asked.fleet());
        Doubts doubts = new Doubts();
        request.warnings().forEach(doubts::warn);
        fetched.warnings().forEach(doubts::warn);
        if (timing != null && named.hasSpeed() && fetched.durations() != null) {
            doubts.warn("The speed is ignored, because the source " + RequestException.quote(named.source())
                    + " has durations.");
        }
        LikelyMistakes.inInitialRoutes(problem, request.initialRoutes(), doubts);
        if (!request.options().asGiven()) {
            check(problem, doubts);
        }
        return new Request(
                request.id(),
                problem,
                request.options(),
                request.initialRoutes(),
                request.metadata(),
                doubts.settle(problem),
                request.schemaVersion(),
                request.timeFormat());
    }

    private void check(Problem problem, Doubts doubts) {
        String source = RequestException.quote(named.source());
        CostUnit unit = fetched.unit();
        boolean isRouted = fetched.durations() != null;
        // An optional stop that has no road is left out, with its own warning.
        StrayStops.check(
                problem,
                stop -> IntStream.range(0, problem.size())
                        .anyMatch(other -> other != stop && problem.costs().cost(other, stop) != Costs.FORBIDDEN),
                isRouted,
                doubts);
        if (!isRouted && named.minimize() != null) {
            boolean isOther = unit != null && unit.isTime() != (named.minimize() == NamedCosts.Minimize.DURATION);
            doubts.raiseIf(
                    unused -> isOther,
                    "/costs/minimize",
                    "The 'minimize' of the costs cannot be chosen, because " + source
                            + " is a stored matrix; leave it out.");
        }
        String unitDoubt = unit == null ? MatrixUnit.doubtOf(problem, named.hasSpeed()) : null;
        if (unitDoubt != null) {
            doubts.raise("/speed", unitDoubt);
        }
    }

    private Timing timed(Timing timing) {
        Stops stops = request.problem().stops();
        List<Timing.StopTimes> times = IntStream.range(0, stops.count())
                .mapToObj(stop -> Timing.StopTimes.of(timing.service(stop), timing.windows(stop)))
                .toList();
        HalfMatrix.Entries durations = fetched.durations();
        CostUnit unit = fetched.unit();
        if (durations != null) {
            return new Timing(
                    stops, times, timing.departure(), 1, unit == CostUnit.SECONDS ? null : matrixOf(durations));
        }
        return named.hasSpeed() || unit == null
                ? timing
                : new Timing(stops, times, timing.departure(), 1 / unit.size(), null);
    }

    private CostMatrix matrixOf(HalfMatrix.Entries legs) {
        int size = request.problem().size();
        double[][] rows = new double[size][size];
        IntStream.range(0, size).forEach(from -> Arrays.setAll(rows[from], to -> legs.cost(from, to)));
        return new CostMatrix(rows);
    }

    /** It differs if any of the problem's legs does, in cost or in time. */
    public static String digestOf(Problem priced) {
        ByteBuffer row = ByteBuffer.allocate(2 * Double.BYTES * priced.size());
        ByteArrayOutputStream digests = new ByteArrayOutputStream();
        for (int from = 0; from < priced.size(); from++) {
            row.clear();
            for (int to = 0; to < priced.size(); to++) {
                row.putDouble(priced.costs().cost(from, to)).putDouble(priced.duration(from, to));
            }
            digests.writeBytes(Sha256.of(row.array()));
        }
        return HexFormat.of().formatHex(Sha256.of(digests.toByteArray()), 0, 16);
    }
}
