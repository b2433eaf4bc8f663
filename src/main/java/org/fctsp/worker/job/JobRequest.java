package org.fctsp.worker.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.Framing;
import org.fctsp.format.request.RequestReader;
import org.fctsp.kafka.OversizedRecord;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.control.RequestStamp;
import org.jspecify.annotations.Nullable;

/** A request's record, scanned for its id and size but not yet read. */
public final class JobRequest {
    /** Of an oversized record only this much is scanned, for its id. */
    private static final int OPENING_BYTES = 8192;

    private final byte[] bytes;
    private final boolean isUnreadable;
    private final long sentAtMs;
    private final Limits limits;
    private final Envelope envelope;
    private final JobEvents events;
    private final RequestStamp stamp;

    public JobRequest(ConsumerRecord<byte[], byte[]> record, Limits limits) {
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        bytes = value.length > limits.maxRecordBytes() ? value : Framing.unwrap(value);
        isUnreadable = record instanceof OversizedRecord;
        sentAtMs = record.timestamp();
        this.limits = limits;
        envelope = Envelope.of(
                bytes.length > limits.maxRecordBytes()
                        ? Framing.withoutSchemaId(Arrays.copyOf(bytes, Math.min(bytes.length, OPENING_BYTES)))
                        : bytes,
                limits);
        String job = record.partition() + ":" + record.offset();
        byte[] key = record.key();
        String fallback =
                key == null || key.length == 0 || key.length > Envelope.MAX_ID_CHARS ? job : new String(key, UTF_8);
        events = JobEvents.unread(Objects.requireNonNullElse(envelope.id(), fallback), job, envelope.metadata())
                .inVersion(envelope.schemaVersion());
        stamp = RequestStamp.of(events.id(), sentAtMs, record.partition(), record.offset(), envelope.replaces());
    }

    public String id() {
        return events.id();
    }

    public RequestStamp stamp() {
        return stamp;
    }

    long sentAtMs() {
        return sentAtMs;
    }

    /** For the events that can be sent without reading the request. */
    JobEvents events() {
        return events;
    }

    /** The heap that solving it will take. Throws {@link RequestException} if it is unfit to read, or needs more than there is. */
    long footprint(int threads, long available) {
        if (isUnreadable) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    "The record, or one before it in its compressed batch, unpacks to more than the worker's heap; "
                            + "send requests of at most " + limits.maxRecordBytes() + " bytes.");
        }
        limits.checkRecordBytes(bytes.length);
        envelope.requireReadable();
        long needed = HeapEstimate.of(bytes.length, envelope, threads);
        HeapEstimate.requireFits(needed, available);
        return Math.min(available, needed + HeapEstimate.ofProof(envelope, threads));
    }

    /** Null if it has its own costs. */
    @Nullable
    String costSource() {
        return envelope.costSource();
    }

    /** The heap that it takes while it waits for named costs. */
    long bytesWhileFetching() {
        return HeapEstimate.whileFetching(bytes.length, envelope);
    }

    /** A job that an earlier release began is not refused for what this one doubts. */
    Request read(boolean hasBegun) {
        Doubts doubts = new Doubts();
        if (hasBegun) {
            doubts.overrule();
        }
        return RequestReader.readDraft(bytes, envelope, limits, doubts).toRequest();
    }
}
