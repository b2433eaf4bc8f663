package org.fctsp.cli.flags;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.problem.RequestException;
import picocli.CommandLine;

/** Reads a share such as 1%, or the same as 0.01. */
final class Share implements CommandLine.ITypeConverter<Double> {
    private static final Pattern SHARE = Pattern.compile("(\\d{1,9}|\\d{0,9}\\.\\d{1,20}) ?%|0|0?\\.\\d{1,20}");

    @Override
    public Double convert(String text) {
        Matcher share = SHARE.matcher(text);
        if (!share.matches()) {
            throw new CommandLine.TypeConversionException(
                    RequestException.quote(text) + " is not a share; write it like 1% or 0.5%.");
        }
        return (share.group(1) == null ? new BigDecimal(text) : new BigDecimal(share.group(1)).movePointLeft(2))
                .doubleValue();
    }
}
