package org.fctsp.worker.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.format.Event;
import org.jspecify.annotations.Nullable;

/** Continues a request's trace into its events: under a span for the job, or unchanged while OpenTelemetry is off. */
public final class Tracing {
    private static final int MAX_HEADER_BYTES = 512;

    private final OpenTelemetry telemetry;

    public Tracing(OpenTelemetry telemetry) {
        this.telemetry = telemetry;
    }

    record JobTrace(Span span) implements AutoCloseable {
        Headers headers() {
            Headers headers = new RecordHeaders();
            W3CTraceContextPropagator.getInstance()
                    .inject(
                            Context.root().with(span),
                            headers,
                            (unused, key, value) -> headers.add(key, value.getBytes(UTF_8)));
            return headers;
        }

        void finished(Event last) {
            span.setAttribute("fctsp.status", last.status().name());
            span.setStatus(last.error() == null ? StatusCode.OK : StatusCode.ERROR);
        }

        @Override
        public void close() {
            span.end();
        }
    }

    JobTrace begin(ConsumerRecord<?, ?> request, String job) {
        Context parent =
                W3CTraceContextPropagator.getInstance().extract(Context.root(), request.headers(), new HeaderGetter());
        return new JobTrace(telemetry
                .getTracer("fctsp")
                .spanBuilder("solve")
                .setParent(parent)
                .setSpanKind(SpanKind.CONSUMER)
                .setAttribute("fctsp.job", job)
                .startSpan());
    }

    private static final class HeaderGetter implements TextMapGetter<Headers> {
        @Override
        public Iterable<String> keys(Headers headers) {
            return Stream.of(headers.toArray()).map(Header::key).toList();
        }

        @Override
        public @Nullable String get(@Nullable Headers headers, String key) {
            Header header = headers == null ? null : headers.lastHeader(key);
            return header == null || header.value() == null || header.value().length > MAX_HEADER_BYTES
                    ? null
                    : new String(header.value(), UTF_8);
        }
    }
}
