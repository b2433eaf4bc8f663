package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/**
 * Makes one profile's calls, a few at once over all jobs. A call outlives a job that gives up, and still fills the cache,
 * until another job needs its connection.
 */
final class EngineClient {
    private static final int REPLY_BYTES_PER_PAIR = 1000;
    private static final int MIN_REPLY_BYTES = 1 << 20;

    private final RoutingProfile profile;
    private final TileCache tiles;
    private final Executor threads;
    private final Meters meters;
    private final Semaphore permits;
    private final Queue<Question> abandoned = new ConcurrentLinkedQueue<>();
    private volatile long answeredNanos = System.nanoTime() - TimeUnit.DAYS.toNanos(1);
    private volatile SourceFailure lastFailure = SourceFailure.silence();

    /** A call that is under way. It holds a permit until it ends, or is hung up. */
    final class Question {
        /** It fails with a {@link SourceFailure}. */
        final CompletableFuture<RoutingEngine.Answer> answer = new CompletableFuture<>();

        private final AtomicBoolean holdsPermit = new AtomicBoolean(true);
        private volatile Server.@Nullable Call call;

        /** Its job no longer waits for it. */
        void abandon() {
            abandoned.removeIf(other -> !other.holdsPermit.get());
            abandoned.add(this);
        }

        /** Returns whether it still had its permit. */
        private boolean release() {
            boolean held = holdsPermit.getAndSet(false);
            if (held) {
                permits.release();
            }
            return held;
        }
    }

    EngineClient(RoutingProfile profile, TileCache tiles, Executor threads, Meters meters) {
        this.profile = profile;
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

    /** Null if no call was free in that time. */
    @Nullable
    Question tryToAsk(RoutingEngine engine, List<Point> sources, List<Point> targets, long waitMs)
            throws InterruptedException {
        while (permits.availablePermits() == 0 && !abandoned.isEmpty()) {
            Question old = abandoned.poll();
            Server.Call call = old != null && old.release() ? old.call : null;
            if (call != null) {
                threads.execute(call::hangUp);
            }
        }
        if (!permits.tryAcquire(waitMs, TimeUnit.MILLISECONDS)) {
            return null;
        }
        Question question = new Question();
        threads.execute(() -> {
            try {
                RoutingEngine.Answer answer = ask(question, engine, sources, targets);
                question.release();
                question.answer.complete(answer);
            } catch (SourceFailure failure) {
                meters.failed();
                lastFailure = question.release() ? failure : lastFailure;
                question.answer.completeExceptionally(failure);
            } catch (RuntimeException | Error bug) {
                question.release();
                question.answer.completeExceptionally(bug);
            }
        });
        return question;
    }

    private RoutingEngine.Answer ask(Question question, RoutingEngine engine, List<Point> sources, List<Point> targets)
            throws SourceFailure {
        long began = System.nanoTime();
        try {
            Server.Call call = engine.ask(profile.server(), sources, targets);
            question.call = call;
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            try (Server.Reply reply = call.send()) {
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
            }
        } catch (IOException failure) {
            throw SourceFailure.of(failure);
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
