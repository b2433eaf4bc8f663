package org.fctsp.sources.roads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.sources.fetch.Patience;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/**
 * Fills in one job's table. An engine refuses a whole block for one bad point or pair, so such a block is halved until
 * that is found.
 */
final class TableFetch {
    /** Past so many, the server's own second pass is the only way that ends in time. */
    private static final int MAX_SINGLE_LEGS = 10_000;

    private final RoutingEngine engine;
    private final IntPredicate isOptional;
    private final RoadTable table;
    private final EngineClient client;
    private final TileCache tiles;
    private final Patience patience;
    private final Deque<Call> due = new ArrayDeque<>();
    private final BlockingQueue<Call> answered = new LinkedBlockingQueue<>();
    private final Set<Call> inFlight = new HashSet<>();
    private long pausedUntilNanos = System.nanoTime();

    /** The engine will not route between two of the table's points. */
    static final class TooFarApart extends Exception {
        private static final long serialVersionUID = 1;

        final int from;
        final int to;

        private TooFarApart(int from, int to) {
            super(null, null, false, false);
            this.from = from;
            this.to = to;
        }
    }

    private static final class Call {
        final RoutingEngine engine;
        Block block;
        EngineClient.@Nullable Question question;
        long firstSentNanos;
        int failures;

        Call(RoutingEngine engine, Block block) {
            this.engine = engine;
            this.block = block;
        }
    }

    /** A point is optional if all its stops are. */
    TableFetch(
            RoutingEngine engine,
            RoadTable table,
            IntPredicate isOptional,
            EngineClient client,
            TileCache tiles,
            Patience patience) {
        this.engine = engine;
        this.isOptional = isOptional;
        this.table = table;
        this.client = client;
        this.tiles = tiles;
        this.patience = patience;
    }

    void run(List<Block> blocks) throws InterruptedException, SourceFailure, TooFarApart {
        try {
            ask(engine, blocks);
            RoutingEngine second = engine.secondOpinion();
            if (second != null) {
                askAgain(second);
            }
        } finally {
            inFlight.forEach(call -> Objects.requireNonNull(call.question).abandon());
        }
    }

    /** For each leg that the table did not find. One that truly has no route rules out many, so the first are asked alone. */
    private void askAgain(RoutingEngine second) throws InterruptedException, SourceFailure, TooFarApart {
        table.marked(Tile.NO_ROUTE)
                .toList()
                .forEach(leg ->
                        table.ruleOutBeyond(leg.sources().get(0), leg.targets().get(0)));
        for (int asked = 0; ; ) {
            List<Block> legs = table.marked(Tile.NOT_FOUND).limit(asked + 1L).toList();
            if (legs.isEmpty()) {
                return;
            }
            asked += legs.size();
            if (asked > 2 * MAX_SINGLE_LEGS) {
                throw SourceFailure.lasting("its matrix lacks over " + MAX_SINGLE_LEGS
                        + " legs, as it does behind private roads; set its " + ValhallaRoute.SETTING);
            }
            ask(second, legs);
        }
    }

    /** An engine that is busy with other jobs' calls is waited for. The job's time is for one that answers no one. */
    private void ask(RoutingEngine whom, List<Block> blocks) throws InterruptedException, SourceFailure, TooFarApart {
        blocks.forEach(block -> due.add(new Call(whom, block)));
        while (!inFlight.isEmpty() || !due.isEmpty()) {
            patience.abortIfCancelled();
            if (patience.hasRunOut(client.answeredNanos())) {
                throw client.lastFailure();
            }
            boolean maySend = !due.isEmpty() && System.nanoTime() - pausedUntilNanos >= 0;
            boolean hasWaited = maySend && (sendNext() || inFlight.isEmpty());
            Call call = answered.poll(hasWaited ? 0 : Patience.POLL_MS, TimeUnit.MILLISECONDS);
            if (call != null) {
                inFlight.remove(call);
                take(call);
            }
        }
    }

    /** Returns whether the next call is off the queue. */
    private boolean sendNext() throws InterruptedException {
        Call call = due.element();
        call.block = call.block.onRoads(table);
        if (call.engine.equals(engine)
                ? call.block.isLacking(table)
                : call.block.isOneLeg()
                        && table.is(
                                Tile.NOT_FOUND,
                                call.block.sources().get(0),
                                call.block.targets().get(0))) {
            EngineClient.Question question = client.tryToAsk(
                    call.engine,
                    pointsOf(call.block.sources()),
                    pointsOf(call.block.targets()),
                    inFlight.isEmpty() ? Patience.POLL_MS : 0);
            if (question == null) {
                return false;
            }
            inFlight.add(call);
            call.question = question;
            call.firstSentNanos = call.failures == 0 ? System.nanoTime() : call.firstSentNanos;
            var unused = question.answer.whenComplete((result, failure) -> answered.add(call));
        }
        due.remove();
        return true;
    }

    private List<Point> pointsOf(List<Integer> numbers) {
        return numbers.stream().map(table.points::get).toList();
    }

    private void take(Call call) throws InterruptedException, SourceFailure, TooFarApart {
        try {
            RoutingEngine.Answer answer =
                    Objects.requireNonNull(call.question).answer.get();
            if (answer instanceof RoutingEngine.Table found) {
                table.add(found.tile());
            } else if (call.block.isOneLeg()) {
                takeRefusal(
                        call.engine,
                        (RoutingEngine.Refusal) answer,
                        call.block.sources().get(0),
                        call.block.targets().get(0));
            } else {
                call.block.halves().forEach(half -> due.push(new Call(engine, half)));
            }
        } catch (ExecutionException thrown) {
            if (!(thrown.getCause() instanceof SourceFailure failure)) {
                throw new IllegalStateException(thrown.getCause());
            }
            if (!failure.mayPass() || patience.hasRunOut(call.firstSentNanos)) {
                throw failure;
            }
            pausedUntilNanos = System.nanoTime() + Patience.pauseNanos(++call.failures);
            due.push(call);
        }
    }

    /** Only a point's leg to itself shows whether it has no road at all, so those of a leg with no route are asked next. */
    private void takeRefusal(RoutingEngine whose, RoutingEngine.Refusal refusal, int from, int to)
            throws SourceFailure, TooFarApart {
        if (refusal == RoutingEngine.Refusal.TOO_FAR_APART) {
            int stray = remoteness(from) > remoteness(to) ? from : to;
            if (!isOptional.test(stray)) {
                throw new TooFarApart(from, to);
            }
            table.leaveOut(stray);
            return;
        }
        if (refusal == RoutingEngine.Refusal.TOO_MANY) {
            throw SourceFailure.lasting("it refuses a table of even one leg");
        }
        Tile none = new Tile(
                pointsOf(List.of(from)),
                pointsOf(List.of(to)),
                whose.secondOpinion() == null ? Tile.NO_ROUTE : Tile.NOT_FOUND);
        if (from == to) {
            none.sourceSnaps[0] = Double.POSITIVE_INFINITY;
        } else {
            IntStream.of(from, to)
                    .forEach(point -> due.push(new Call(engine, new Block(List.of(point), List.of(point)))));
        }
        table.add(none);
        tiles.add(none);
        if (!whose.equals(engine)) {
            table.ruleOutBeyond(from, to);
        }
    }

    /** From the points that must be served, or if there are none from all. */
    private double remoteness(int point) {
        boolean hasRequired = !IntStream.range(0, table.points.size()).allMatch(isOptional);
        return IntStream.range(0, table.points.size())
                .filter(other -> !hasRequired || !isOptional.test(other))
                .mapToDouble(other -> table.points.get(point).metresTo(table.points.get(other)))
                .sum();
    }
}
