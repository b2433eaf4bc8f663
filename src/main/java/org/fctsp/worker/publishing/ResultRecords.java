package org.fctsp.worker.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.json.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Makes the records of the results topic.
 *
 * @param cloudEventSource null for no CloudEvents headers
 * @param schemaId null for no Schema Registry framing
 */
public record ResultRecords(
        String topic,
        @Nullable String cloudEventSource,
        @Nullable Integer schemaId) {
    /** The request's time is in the CloudEvent's id, since a topic that is made again reuses the jobs' names. */
    ProducerRecord<byte[], byte[]> of(Event event, byte[] json, long requestMs, Headers trace) {
        Headers headers = new RecordHeaders(trace.toArray());
        if (cloudEventSource != null) {
            add(headers, "ce_specversion", "1.0");
            add(headers, "ce_id", requestMs + ":" + event.job() + ":" + event.sequence());
            add(headers, "ce_source", cloudEventSource);
            add(headers, "ce_type", "org.fctsp.job." + event.status().name().toLowerCase(Locale.ROOT));
            add(headers, "ce_subject", Plain.text(event.id()));
            add(headers, "content-type", schemaId == null ? "application/json" : "application/octet-stream");
        }
        return new ProducerRecord<>(
                topic,
                null,
                event.id().getBytes(UTF_8),
                schemaId == null ? json : Framing.withSchemaId(schemaId, json),
                headers);
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }
}
