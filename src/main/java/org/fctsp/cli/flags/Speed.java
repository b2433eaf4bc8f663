package org.fctsp.cli.flags;

import static org.fctsp.problem.RequestException.quote;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Decimal;
import org.fctsp.problem.UsageException;

/** The value of --speed: cost units a second, which are metres if it was given with a unit. */
record Speed(double perSecond, boolean inMetres) {
    private static final Pattern TEXT = Pattern.compile("(?i)([\\d.]+(?:e[-+]?\\d+)?) *(km/?h|kph|mph|m/s|)");

    static Speed parse(String text) {
        Matcher speed = TEXT.matcher(text.strip());
        double number = speed.matches() ? Decimal.parse(speed.group(1)) : Double.NaN;
        if (!(number > 0)) {
            throw new UsageException("--speed is " + quote(text)
                    + "; give one above zero, like 30km/h, 20mph or 8m/s, or a bare number of cost units a second.");
        }
        return switch (speed.group(2).toLowerCase(Locale.ROOT)) {
            case "" -> new Speed(number, false);
            case "m/s" -> new Speed(number, true);
            case "mph" -> new Speed(number * CostUnit.MILES.size() / 3600, true);
            default -> new Speed(number * 1000 / 3600, true);
        };
    }
}
