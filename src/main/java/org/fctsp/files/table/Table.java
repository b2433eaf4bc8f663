package org.fctsp.files.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text as rows of trimmed cells, without its empty rows. */
public final class Table {

    /** In place of a delimiter, for a sheet or a map file, whose numbers have a decimal point in every country. */
    public static final char WORKBOOK = 0;

    private Table() {}

    public record Row(int line, List<String> cells) {
        /** Empty for a column that the row does not reach, or for -1. */
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    /** At most so many rows, each without the empty cells at its end. */
    public static List<Row> rows(String content, char delimiter, long max) {
        return stream(new StringReader(content), delimiter).limit(max).toList();
    }

    /** Reads each row only as it is needed. */
    public static Stream<Row> stream(Reader content, char delimiter) {
        Iterator<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .ofCsvRecord(content)
                .iterator();
        return Stream.iterate(next(records, 0), Objects::nonNull, row -> next(records, row.line()));
    }

    /** Separated by tabs, with each row on its own line if no cell has a line break. */
    public static String toText(List<Row> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator('\t')
                .lineDelimiter(LineDelimiter.LF)
                .build(text)) {
            int line = 1;
            for (Row row : rows) {
                for (; line < row.line; line++) {
                    csv.writeRecord("");
                }
                csv.writeRecord(row.cells);
                line++;
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static @Nullable Row next(Iterator<CsvRecord> records, int lastLine) {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                List<String> cells = new ArrayList<>(record.getFields());
                cells.replaceAll(Table::bare);
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    return new Row((int) record.getStartingLineNumber(), cells);
                }
            }
            return null;
        } catch (CsvParseException fault) {
            throw Cells.faultAt(lastLine + 1L, "The row is too long to be CSV; check for an unclosed quote.");
        }
    }

    /** Quotes after a space are not CSV's own, and ="007" is how a spreadsheet is told to keep the zeros. */
    private static String bare(String cell) {
        if (cell.isEmpty()
                || (Character.isLetterOrDigit(cell.charAt(0))
                        && Character.isLetterOrDigit(cell.charAt(cell.length() - 1)))) {
            return cell;
        }
        String text = Cells.trim(cell);
        boolean paddedQuote = text.startsWith("\"") && !cell.startsWith("\"");
        if (text.length() >= 3 && text.endsWith("\"") && (paddedQuote || text.startsWith("=\""))) {
            return Cells.trim(text.substring(text.indexOf('"') + 1, text.length() - 1));
        }
        return text;
    }
}
