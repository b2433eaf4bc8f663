package org.fctsp.worker.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;

/** Makes the dead letters of failed requests. */
final class DeadLetters {
    private DeadLetters() {}

    /** The request as it was received; and for a topic that refuses that, a letter that only says where it is. */
    static List<ProducerRecord<byte[], byte[]>> choices(
            String topic, ConsumerRecord<byte[], byte[]> request, Event last) {
        Event.Fault error = last.error();
        if (error == null) {
            return List.of();
        }
        Headers cause = new RecordHeaders()
                .add("fctsp-error-code", error.code().name().getBytes(UTF_8))
                .add("fctsp-error-message", Plain.text(error.message()).getBytes(UTF_8))
                .add("fctsp-error-path", Plain.text(error.path()).getBytes(UTF_8))
                .add("fctsp-job", last.job().getBytes(UTF_8))
                .add("fctsp-topic", request.topic().getBytes(UTF_8));
        Headers whole = new RecordHeaders(request.headers().toArray());
        cause.forEach(whole::add);
        return List.of(
                new ProducerRecord<>(topic, null, request.key(), request.value(), whole),
                new ProducerRecord<>(
                        topic,
                        null,
                        last.job().getBytes(UTF_8),
                        new byte[0],
                        cause.add("fctsp-truncated", "true".getBytes(UTF_8))));
    }
}
