package org.fctsp.worker.internal.intake;

import java.util.List;
import java.util.Objects;

/** SmallRye retries a failed poll for ever, and tells only its log. So this listens there. */
public final class ChannelLog {
    private static final String POLL_FAILED = "SRMSG18285";
    private static final List<String> WRITE_FAILED = List.of("SRMSG18206", "SRMSG18212");

    /** Held, because a logger that nothing holds may be dropped with its filter. */
    private final java.util.logging.Logger log =
            java.util.logging.Logger.getLogger("io.smallrye.reactive.messaging.kafka");

    /**
     * It also drops the stack traces of failed polls and writes, which the worker reports once and in its own words.
     */
    public void onPollFailure(java.util.function.Consumer<Throwable> listener) {
        log.setFilter(record -> {
            String message = Objects.requireNonNullElse(record.getMessage(), "");
            if (message.startsWith(POLL_FAILED) && record.getThrown() != null) {
                listener.accept(record.getThrown());
                return false;
            }
            return WRITE_FAILED.stream().noneMatch(message::startsWith);
        });
    }
}
