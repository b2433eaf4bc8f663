package org.fctsp.worker.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.OpenTelemetry;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.ControlMessage;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.worker.checkpoint.Bookmark;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.checkpoint.CheckpointIndex;

/** Jazzer's ways into all that reads a record. A reader may refuse its bytes, but only in the way that it declares. */
public final class RecordFuzzTargets {
    private static final Limits LIMITS = new Limits(200, 1 << 16, 1 << 16, 32, 1000, 1_000_000, 1000);
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);

    private RecordFuzzTargets() {}

    /** Whatever the bytes are, they get an event that can be stored and read back. */
    public static void request(byte[] bytes) {
        JobRequest record = new JobRequest(new ConsumerRecord<>("t", 0, 0, bytes, bytes), LIMITS);
        Event event;
        try {
            record.footprint(1, Long.MAX_VALUE);
            Request request = record.read(false);
            // A clock that counts its readings keeps the search short and the run repeatable.
            AtomicLong readings = new AtomicLong();
            Options options = request.options().toBuilder().threads(1).build();
            Budget budget = new Budget(options, () -> readings.addAndGet(1_000_000), () -> false, 0, 50);
            Engine.Outcome outcome =
                    Engine.solve(request.problem(), options, request.initialPlan(), null, budget, better -> {});
            event = JobEvents.of(request, record.id(), "0:0")
                    .finished(1, Event.Route.of(request.problem(), outcome.best()), 0, outcome.reason());
        } catch (RequestException refused) {
            event = record.events().refused(1, refused, 0);
        }
        Checkpoint stored = Checkpoint.fresh("f").after(event, 0);
        assertThat(Checkpoint.read(stored.toBytes())).isEqualTo(stored);
        assertThat(stored.latestEvent().status()).isEqualTo(event.status());
    }

    public static void control(byte[] bytes) {
        ControlMessage message = CancelJson.read(null, bytes);
        assertThat(CancelJson.read(bytes, bytes)).matches(keyed -> message == null || message.equals(keyed));
    }

    public static void event(byte[] bytes) {
        Event event;
        try {
            event = EventJson.read(bytes);
        } catch (RequestException notAnEvent) {
            return;
        }
        assertThat(EventJson.read(EventJson.write(event)).status()).isEqualTo(event.status());
    }

    /** The text is records of the checkpoint topic, as key|value, with ~ between them and no value for a tombstone. */
    public static void checkpoint(byte[] bytes) {
        CheckpointIndex index = new CheckpointIndex("checkpoints", new Bookmark(0, 0, null, null), "g", PARTITION);
        for (String text : new String(bytes, ISO_8859_1).split("~", -1)) {
            String[] parts = text.split("\\|", 3);
            ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                    "t",
                    0,
                    0,
                    ("g/t/0:" + parts[0]).getBytes(ISO_8859_1),
                    parts.length < 2 ? null : parts[1].getBytes(ISO_8859_1));
            if (parts.length == 3) {
                record.headers().add("fctsp-parts", parts[2].getBytes(ISO_8859_1));
            }
            index.replay(record);
        }
        Checkpoint checkpoint = index.takeOver(0, "FINGERPRINT");
        assertThat(List.of((long) checkpoint.crashCount(), checkpoint.sequence(), checkpoint.elapsedMs()))
                .allMatch(count -> count >= 0 && count + 1 > 0);
        Event latest = checkpoint.latestEvent();
        if (latest != null) {
            Event next = JobEvents.following(latest)
                    .finished(checkpoint.sequence() + 1, latest.route(), 0, StopReason.CANCELLED);
            assertThat(Checkpoint.read(checkpoint.after(next, 0).toBytes())).isNotNull();
        }
        assertThat(index.removeBelow(1)).isNotEmpty();
    }

    public static void headers(byte[] bytes) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("t", 0, 0, null, null);
        String[] values = new String(bytes, ISO_8859_1).split("\n", 2);
        record.headers().add("traceparent", values[0].getBytes(ISO_8859_1));
        record.headers().add("tracestate", values.length < 2 ? null : values[1].getBytes(ISO_8859_1));
        try (Tracing.JobTrace trace = new Tracing(OpenTelemetry.noop()).begin(record, "0:0")) {
            assertThat(trace.headers()).allMatch(header -> new String(header.value(), UTF_8).matches("[ -~]{1,512}"));
        }
    }
}
