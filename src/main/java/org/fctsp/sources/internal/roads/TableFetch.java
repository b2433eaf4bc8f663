package org.fctsp.sources.internal.roads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fctsp.sources.internal.fetch.Patience;
import org.fctsp.sources.internal.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/**
 * Fills in one job's table. An engine refuses a whole block for one bad point or pair, so such a block is halved until
 * that is found.
 */
final class TableFetch {
    private final RoadTable table;
    private final EngineClient client;
    private final TileCache tiles;
    private final Patience patience;
    private final Deque<Call> due = new ArrayDeque<>();
    private final BlockingQueue<Call> answered = new LinkedBlockingQueue<>();
    private int inFlight;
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
        Block block;

        @Nullable
        CompletableFuture<RoutingEngine.Answer> answer;

        long firstSentNanos;
        int failures;

        Call(Block block) {
            this.block = block;
        }
    }

    TableFetch(RoadTable table, EngineClient client, TileCache tiles, Patience patience) {
        this.table = table;
        this.client = client;
        this.tiles = tiles;
        this.patience = patience;
    }

    /** An engine that is busy with other jobs' calls is waited for. The job's time is for one that answers no one. */
    void run(List<Block> blocks) throws InterruptedException, SourceFailure, TooFarApart {
        blocks.forEach(block -> due.add(new Call(block)));
        while (inFlight > 0 || !due.isEmpty()) {
            patience.abortIfCancelled();
            if (patience.hasRunOut(client.answeredNanos())) {
                throw client.lastFailure();
            }
            boolean maySend = !due.isEmpty() && System.nanoTime() - pausedUntilNanos >= 0;
            boolean hasWaited = maySend && (sendNext() || inFlight == 0);
            Call call = answered.poll(hasWaited ? 0 : Patience.POLL_MS, TimeUnit.MILLISECONDS);
            if (call != null) {
                inFlight--;
                take(call);
            }
        }
    }

    /** Returns whether the next call is off the queue. */
    private boolean sendNext() throws InterruptedException {
        Call call = due.element();
        call.block = call.block.onRoads(table);
        if (call.block.isLacking(table)) {
            CompletableFuture<RoutingEngine.Answer> answer = client.tryToAsk(
                    pointsOf(call.block.sources()),
                    pointsOf(call.block.targets()),
                    inFlight == 0 ? Patience.POLL_MS : 0);
            if (answer == null) {
                return false;
            }
            inFlight++;
            call.answer = answer;
            call.firstSentNanos = call.failures == 0 ? System.nanoTime() : call.firstSentNanos;
            var unused = answer.whenComplete((result, failure) -> answered.add(call));
        }
        due.remove();
        return true;
    }

    private List<Point> pointsOf(List<Integer> numbers) {
        return numbers.stream().map(table.points::get).toList();
    }

    private void take(Call call) throws InterruptedException, SourceFailure, TooFarApart {
        try {
            RoutingEngine.Answer answer = Objects.requireNonNull(call.answer).get();
            if (answer instanceof RoutingEngine.Table found) {
                table.add(found.tile());
            } else if (call.block.isOneLeg()) {
                takeRefusal(
                        (RoutingEngine.Refusal) answer,
                        call.block.sources().get(0),
                        call.block.targets().get(0));
            } else {
                call.block.halves().forEach(half -> due.push(new Call(half)));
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
    private void takeRefusal(RoutingEngine.Refusal refusal, int from, int to) throws SourceFailure, TooFarApart {
        if (refusal == RoutingEngine.Refusal.TOO_FAR_APART) {
            throw new TooFarApart(from, to);
        }
        if (refusal == RoutingEngine.Refusal.TOO_MANY) {
            throw SourceFailure.lasting("it refuses a table of even one leg");
        }
        Tile none = new Tile(pointsOf(List.of(from)), pointsOf(List.of(to)));
        if (from == to) {
            none.sourceSnaps[0] = Double.POSITIVE_INFINITY;
        } else {
            IntStream.of(from, to).forEach(point -> due.push(new Call(new Block(List.of(point), List.of(point)))));
        }
        table.add(none);
        tiles.add(none);
    }
}
