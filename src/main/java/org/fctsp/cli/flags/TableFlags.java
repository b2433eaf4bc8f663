package org.fctsp.cli.flags;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.Decimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what any table leaves in doubt. */
final class TableFlags {
    @Option(
            names = "--ignore",
            split = ",",
            paramLabel = "COLUMN",
            description = "Give these columns no meaning. Those of the stops are still copied to the output.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where 1.250 or 1,250 could be either.")
    Decimal.@Nullable Mark decimalMark;

    @Option(
            names = "--hidden-rows",
            paramLabel = "WHAT",
            description = "read or skip a sheet's hidden and filtered rows.")
    TableOptions.@Nullable HiddenRows hiddenRows;

    TableOptions options() {
        return new TableOptions(ignored, decimalMark, hiddenRows);
    }
}
