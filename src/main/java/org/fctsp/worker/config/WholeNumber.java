package org.fctsp.worker.config;

import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;

/** Converts a setting that is a whole number with a lower limit. The configuration adds its name to an error. */
public final class WholeNumber {
    private WholeNumber() {}

    /** From 1 up. */
    public static final class Positive implements Converter<Integer> {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable Integer convert(String text) {
            return parse(text, 1);
        }
    }

    /** From 0 up. */
    public static final class NonNegative implements Converter<Integer> {
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable Integer convert(String text) {
            return parse(text, 0);
        }
    }

    private static @Nullable Integer parse(String text, int min) {
        if (text.isEmpty()) {
            return null;
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min) {
            throw new IllegalArgumentException("(give a whole number from " + min + " up)");
        }
        return Integer.valueOf(text);
    }
}
