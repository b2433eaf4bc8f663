package org.fctsp.worker.intake;

import java.util.List;
import java.util.Objects;

/** Drops SmallRye's stack traces for failed polls and writes, which the worker reports once and in its own words. */
public final class ChannelLog {
    private static final List<String> REPORTED = List.of("SRMSG18206", "SRMSG18212", "SRMSG18217", "SRMSG18228");

    /** Held, because a logger that nothing holds may be dropped with its filter. */
    private final java.util.logging.Logger log =
            java.util.logging.Logger.getLogger("io.smallrye.reactive.messaging.kafka");

    public void quieten() {
        log.setFilter(
                record -> REPORTED.stream().noneMatch(Objects.requireNonNullElse(record.getMessage(), "")::startsWith));
    }
}
