package org.fctsp.worker.config;

import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;

/** How often a job's final event may come. */
public enum Guarantee {
    AT_LEAST_ONCE,
    EXACTLY_ONCE;

    /** Takes only the documented spellings, where the default converter would take others too. */
    public static final class Parser implements Converter<Guarantee> {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable Guarantee convert(String text) {
            return switch (text) {
                case "" -> null;
                case "at-least-once" -> AT_LEAST_ONCE;
                case "exactly-once" -> EXACTLY_ONCE;
                default -> throw new IllegalArgumentException("(give at-least-once or exactly-once)");
            };
        }
    }
}
