package org.fctsp.files.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.fctsp.problem.UsageException;

/** The route's table as a workbook. Text is stored as text, so it is never a formula. */
final class WorkbookRoute {
    /** Excel calls a file with more in one cell damaged. */
    private static final int MAX_CELL_CHARS = 32_767;

    private static final int MAX_COLUMN_CHARS = 50;
    private static final Pattern LOOKS_ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final Worksheet sheet;
    private final int[] widths;
    private int rows;

    private WorkbookRoute(Worksheet sheet, int columns) {
        this.sheet = sheet;
        widths = new int[columns];
    }

    static byte[] write(List<String> headings, Consumer<Consumer<List<RouteTable.Cell>>> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "fctsp", null)) {
            WorkbookRoute route = new WorkbookRoute(book.newWorksheet("Route"), headings.size());
            route.addRow(headings.stream().map(RouteTable.Cell::text).toList());
            rows.accept(route::addRow);
            route.layOut();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private void addRow(List<RouteTable.Cell> cells) {
        if (rows == Worksheet.MAX_ROWS || cells.size() > Worksheet.MAX_COLS) {
            throw new UsageException("The route is too big for a workbook; save it as .csv.");
        }
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column).text();
            widths[column] = Math.max(widths[column], text.length());
            if (cells.get(column).isNumber()) {
                sheet.value(rows, column, new BigDecimal(text));
            } else if (!text.isEmpty()) {
                String fitting =
                        text.length() > MAX_CELL_CHARS ? text.substring(0, MAX_CELL_CHARS - 1) + "\u2026" : text;
                sheet.value(rows, column, LOOKS_ESCAPED.matcher(fitting).replaceAll("_x005F_"));
            }
        }
        rows++;
    }

    private void layOut() {
        for (int column = 0; column < widths.length; column++) {
            sheet.width(column, Math.min(widths[column], MAX_COLUMN_CHARS) + 2.0);
        }
        sheet.range(0, 0, 0, widths.length - 1).style().bold().set();
        sheet.freezePane(0, 1);
        sheet.repeatRows(0);
    }
}
