package org.fctsp.sources.internal.roads;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.sources.internal.fetch.Meters;
import org.fctsp.sources.internal.fetch.Server;
import org.fctsp.sources.internal.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Makes one profile's calls, a few at once over all jobs. A call outlives a job that gives up, and still fills the cache. */
final class EngineClient {
    private static final int REPLY_BYTES_PER_PAIR = 1000;
    private static final int MIN_REPLY_BYTES = 1 << 20;

    private final RoutingProfile profile;
    private final RoutingEngine engine;
    private final TileCache tiles;
    private final Executor threads;
    private final Meters meters;
    private final Semaphore permits;
    private volatile long answeredNanos = System.nanoTime() - TimeUnit.DAYS.toNanos(1);
    private volatile SourceFailure lastFailure = SourceFailure.silence();

    EngineClient(RoutingProfile profile, TileCache tiles, Executor threads, Meters meters) {
        this.profile = profile;
        engine = profile.engine();
        this.tiles = tiles;
        this.threads = threads;
        this.meters = meters;
        permits = new Semaphore(profile.concurrency(), true);
    }

    /** When it last answered any job. */
    long answeredNanos() {
        return answeredNanos;
    }

    /** Of any job, since its last answer. */
    SourceFailure lastFailure() {
        return lastFailure;
    }

    /** Null if no call was free in that time. The future fails with a {@link SourceFailure}. */
    @Nullable
    CompletableFuture<RoutingEngine.Answer> tryToAsk(List<Point> sources, List<Point> targets, long waitMs)
            throws InterruptedException {
        if (!permits.tryAcquire(waitMs, TimeUnit.MILLISECONDS)) {
            return null;
        }
        CompletableFuture<RoutingEngine.Answer> answer = new CompletableFuture<>();
        threads.execute(() -> {
            try {
                answer.complete(ask(sources, targets));
            } catch (SourceFailure failure) {
                meters.failed();
                lastFailure = failure;
                answer.completeExceptionally(failure);
            } catch (RuntimeException | Error bug) {
                answer.completeExceptionally(bug);
            }
        });
        return answer;
    }

    private RoutingEngine.Answer ask(List<Point> sources, List<Point> targets) throws SourceFailure {
        long began = System.nanoTime();
        try (Server.Reply reply = engine.ask(profile.server(), sources, targets)) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            reply.copyTo(
                    body,
                    MIN_REPLY_BYTES + (long) REPLY_BYTES_PER_PAIR * sources.size() * targets.size(),
                    Duration.ofMillis(profile.timeoutMs()));
            RoutingEngine.Answer answer = engine.read(reply.status(), parse(body.toByteArray()), sources, targets);
            if (answer instanceof RoutingEngine.Table table) {
                tiles.add(table.tile());
            }
            answeredNanos = System.nanoTime();
            lastFailure = SourceFailure.silence();
            meters.fetched(answeredNanos - began);
            return answer;
        } catch (IOException failure) {
            throw SourceFailure.of(failure);
        } finally {
            permits.release();
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return Json.tree(body);
        } catch (RequestException notJson) {
            return MissingNode.getInstance();
        }
    }
}
