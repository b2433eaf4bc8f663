package org.fctsp.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.fctsp.format.Plain;

/** The route's table as CSV, in which no text can run as a formula. */
final class CsvRoute {
    private CsvRoute() {}

    static byte[] write(List<String> headings, Consumer<Consumer<List<RouteTable.Cell>>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(headings.stream().map(Plain::cell).toList());
            rows.accept(row -> csv.writeRecord(row.stream()
                    .map(cell -> cell.isNumber() ? cell.text() : Plain.cell(cell.text()))
                    .toList()));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        // Excel takes a file for UTF-8 only if it has a byte-order mark.
        boolean ascii = text.getBuffer().chars().allMatch(c -> c < 128);
        return ((ascii ? "" : "\ufeff") + text).getBytes(UTF_8);
    }
}
