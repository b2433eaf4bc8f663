package org.fctsp.cli.flags;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.OptionRange;
import picocli.CommandLine;

/** Reads a time such as 500ms, 1.5s, 2m or 1h. */
public final class Milliseconds implements CommandLine.ITypeConverter<Long> {
    private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h)");

    @Override
    public Long convert(String text) {
        Matcher time = TIME.matcher(text);
        long ms = 0;
        if (time.matches()) {
            int unit = switch (time.group(2)) {
                case "ms" -> 1;
                case "s" -> 1000;
                case "m" -> 60_000;
                default -> 3_600_000;
            };
            ms = Math.round(Double.parseDouble(time.group(1)) * unit);
        }
        if (!OptionRange.TIME_LIMIT_MS.allows(ms)) {
            throw new CommandLine.TypeConversionException(RequestException.quote(text)
                    + " is not a time above zero with a unit; write it like 500ms, 10s or 2m.");
        }
        return ms;
    }
}
