package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Event;
import org.fctsp.format.Sha256;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Algorithm;
import org.jspecify.annotations.Nullable;

/**
 * What a job's next owner needs to know. It is stored as a line of JSON, then the job's latest event byte for byte.
 *
 * @param fingerprint of the request's record, because a topic that is created again reuses offsets
 * @param crashCount deaths of its worker in a row with no progress, the present run included
 * @param event the text of the latest event, or empty
 * @param costs the digest of the named costs that the event was priced by, or empty
 */
public record Checkpoint(
        String fingerprint, State state, int crashCount, long sequence, long elapsedMs, String event, String costs) {
    private static final int VERSION = 1;
    /** Beyond any real count or time, and safe to add to and to turn into nanoseconds. */
    private static final long MAX_COUNT = 1_000_000_000_000L;

    private static final int MAX_CRASHES = 1000;

    /** In FINAL the event is the final one, which may not have been sent. In DONE it has been, and is dropped. */
    public enum State {
        RUNNING,
        FINAL,
        DONE
    }

    public static Checkpoint fresh(String fingerprint) {
        return new Checkpoint(fingerprint, State.RUNNING, 0, 0, 0, "", "");
    }

    public static String fingerprint(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        return record.timestamp() + "-" + HexFormat.of().formatHex(Sha256.of(value), 0, 16);
    }

    public Checkpoint running(int crashCount, long newElapsedMs) {
        return new Checkpoint(fingerprint, State.RUNNING, crashCount, sequence, newElapsedMs, event, costs);
    }

    public Checkpoint after(Event latest, int crashCount) {
        return new Checkpoint(
                fingerprint,
                latest.isFinal() ? State.FINAL : State.RUNNING,
                crashCount,
                latest.sequence(),
                latest.elapsedMs(),
                new String(EventJson.write(latest), UTF_8),
                costs);
    }

    public Checkpoint pricedBy(String digest) {
        return new Checkpoint(fingerprint, state, crashCount, sequence, elapsedMs, event, digest);
    }

    public Checkpoint done() {
        return new Checkpoint(fingerprint, State.DONE, 0, sequence, elapsedMs, "", "");
    }

    public @Nullable Event latestEvent() {
        return event.isEmpty() ? null : EventJson.read(event.getBytes(UTF_8));
    }

    public byte[] toBytes() {
        byte[] head = Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("fingerprint", fingerprint);
            json.writeStringField("state", state.name());
            json.writeNumberField("strikes", crashCount);
            json.writeNumberField("sequence", sequence);
            json.writeNumberField("elapsedMs", elapsedMs);
            if (!costs.isEmpty()) {
                json.writeStringField("costs", costs);
            }
            json.writeEndObject();
        });
        return (new String(head, UTF_8) + "\n" + event).getBytes(UTF_8);
    }

    /** Null if the bytes are damaged, or of a later version. */
    public static @Nullable Checkpoint read(byte[] bytes) {
        String[] parts = new String(bytes, UTF_8).split("\n", 2);
        try {
            JsonNode head = Json.tree(parts[0].getBytes(UTF_8));
            if (parts.length < 2 || head.path("version").asInt() != VERSION) {
                return null;
            }
            Checkpoint checkpoint = new Checkpoint(
                    head.path("fingerprint").asText(),
                    State.valueOf(head.path("state").asText()),
                    head.path("strikes").asInt(),
                    head.path("sequence").asLong(),
                    head.path("elapsedMs").asLong(),
                    parts[1],
                    head.path("costs").asText());
            return checkpoint.isSound() ? checkpoint : null;
        } catch (RequestException | IllegalArgumentException damaged) {
            return null;
        }
    }

    private boolean isSound() {
        Event latest = latestEvent();
        return (state == State.FINAL) == (latest != null && latest.isFinal())
                && crashCount <= MAX_CRASHES
                && LongStream.of(crashCount, sequence, elapsedMs).allMatch(count -> count >= 0 && count <= MAX_COUNT)
                && (latest == null
                        || Stream.of(Algorithm.values())
                                .anyMatch(known -> known.label().equals(latest.algorithm())));
    }
}
