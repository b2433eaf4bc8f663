package org.fctsp.format;

import java.util.Locale;
import java.util.function.Function;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;

/** How big a request may be. Each limit has a setting, which an error names. */
public record Limits(
        int maxStops,
        int maxRecordBytes,
        int maxFileBytes,
        int maxJsonDepth,
        long maxSolveMs,
        int maxPrecedenceLabels,
        int maxVehicles) {

    public static final Limits DEFAULTS = new Limits(100_000, 16 << 20, 256 << 20, 32, 3_600_000, 1_000_000, 1000);

    /** Reads settings such as {@code fctsp.limits.max-stops}; the lookup gives null for one that is not set. */
    public static Limits from(Function<String, @Nullable String> settings) {
        return new Limits(
                (int) read(settings, "max-stops", DEFAULTS.maxStops, 8_000_000),
                (int) read(settings, "max-record-bytes", DEFAULTS.maxRecordBytes, 500_000_000),
                (int) read(settings, "max-file-bytes", DEFAULTS.maxFileBytes, 2_000_000_000),
                (int) read(settings, "max-json-depth", DEFAULTS.maxJsonDepth, 500),
                read(settings, "max-solve-ms", DEFAULTS.maxSolveMs, 1_000_000_000_000L),
                (int) read(settings, "max-precedence-labels", DEFAULTS.maxPrecedenceLabels, 100_000_000),
                (int) read(settings, "max-vehicles", DEFAULTS.maxVehicles, 100_000));
    }

    public static Limits fromEnvironment() {
        return from(setting -> System.getenv(variable(setting)));
    }

    /** The environment variable for a setting. */
    public static String variable(String setting) {
        return setting.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    private static long read(Function<String, @Nullable String> settings, String name, long fallback, long max) {
        String text = settings.apply("fctsp.limits." + name);
        return text == null ? fallback : wholeSetting(variable("fctsp.limits." + name), text, 1, max);
    }

    /** Throws {@link UsageException}, naming the variable. */
    public static long wholeSetting(String variable, String text, long min, long max) {
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new UsageException(variable + " is " + RequestException.quote(text) + "; give a whole number from "
                    + min + " to " + max + ".");
        }
        return Long.parseLong(text);
    }

    public void checkStops(long count) {
        if (count > maxStops) {
            throw exceeded("/stops", "There are more than " + maxStops + " stops; split the request", "max-stops");
        }
    }

    public void checkVehicles(long count) {
        if (count > maxVehicles) {
            throw exceeded(
                    "/vehicles", "There are more than " + maxVehicles + " vehicles; split the request", "max-vehicles");
        }
    }

    /** A rule counts as at least one label. */
    public void checkPrecedenceLabels(long count) {
        if (count > maxPrecedenceLabels) {
            throw exceeded(
                    "/precedence",
                    "The precedence rules list more than " + maxPrecedenceLabels
                            + " labels; leave out those that follow from others",
                    "max-precedence-labels");
        }
    }

    public void checkRecordBytes(long count) {
        if (count > maxRecordBytes) {
            throw exceeded(
                    "",
                    "The record has " + count + " bytes, over the limit of " + maxRecordBytes + "; send less",
                    "max-record-bytes");
        }
    }

    public void checkFileBytes(long count) {
        if (count > maxFileBytes) {
            throw exceeded(
                    "", "The file has more than " + maxFileBytes + " bytes; use a smaller one", "max-file-bytes");
        }
    }

    public void checkSolveMs(long ms) {
        if (ms > maxSolveMs) {
            throw exceeded(
                    "/options/timeLimitMs",
                    "The time limit of " + ms + " ms is over " + maxSolveMs + " ms; lower it",
                    "max-solve-ms");
        }
    }

    public RequestException tooDeep() {
        return exceeded("", "The JSON is nested more than " + maxJsonDepth + " deep; flatten it", "max-json-depth");
    }

    private static RequestException exceeded(String path, String fault, String name) {
        return new RequestException(
                ErrorCode.LIMIT_EXCEEDED, path, fault + ", or raise " + variable("fctsp.limits." + name) + ".");
    }
}
