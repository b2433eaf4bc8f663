package org.fctsp.files.xlsx;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fctsp.files.input.Archive;
import org.fctsp.files.input.Input;
import org.fctsp.files.input.Xml;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Table;
import org.fctsp.format.doubts.Doubts;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of an .xlsx file (ECMA-376). It is read with StAX because fastexcel's reader leaves out merged cells, and
 * a zone is often one.
 */
public final class Workbook {
    private static final String MAIN_PART = "xl/workbook.xml";

    public record Sheet(String name, String part, boolean hidden) {}

    private final Archive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final CellText cellText;

    public static boolean recognises(Input input) {
        return input.isArchiveWith(MAIN_PART);
    }

    public static <T> T read(Input input, Function<Workbook, T> reader) {
        try (Archive archive = input.openArchive()) {
            return reader.apply(new Workbook(archive));
        }
    }

    private Workbook(Archive archive) {
        this.archive = archive;
        Map<String, String> partById = new HashMap<>();
        Map<String, String> partByKind = new HashMap<>();
        for (Xml relationships = archive.xml("xl/_rels/workbook.xml.rels");
                relationships.nextInside(1, "Relationship"); ) {
            String target = relationships.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            String type = relationships.attribute("Type");
            partByKind.put(type.substring(type.lastIndexOf('/') + 1), part);
            if (type.endsWith("/worksheet")) {
                partById.put(relationships.attribute("Id"), part);
            }
        }
        boolean from1904 = false;
        boolean isUncalculated = false;
        for (Xml book = archive.xml(MAIN_PART); book.nextInside(1); ) {
            String part = book.name().equals("sheet") ? partById.get(book.attribute("id")) : null;
            if (part != null) {
                sheets.add(new Sheet(
                        book.attribute("name"), part, book.attribute("state").matches("hidden|veryHidden")));
            }
            isUncalculated |= book.attribute("fullCalcOnLoad").matches("1|true");
            from1904 |= book.attribute("date1904").matches("1|true");
        }
        if (sheets.isEmpty()) {
            throw Archive.damaged();
        }
        cellText = new CellText(
                part(partByKind.get("sharedStrings")),
                new NumberFormats(part(partByKind.get("styles")), from1904),
                isUncalculated);
    }

    private @Nullable Xml part(@Nullable String name) {
        return name != null && archive.names().contains(name) ? archive.xml(name) : null;
    }

    public List<Sheet> visibleSheets() {
        List<Sheet> visible = sheets.stream().filter(sheet -> !sheet.hidden).toList();
        return visible.isEmpty() ? sheets : visible;
    }

    /** By its name, or by its number among the visible ones. */
    public Sheet sheet(String name) {
        for (Sheet sheet : sheets) {
            if (sheet.name.strip().equalsIgnoreCase(name.strip())) {
                return sheet;
            }
        }
        if (name.matches("[1-9]\\d{0,5}")
                && Integer.parseInt(name) <= visibleSheets().size()) {
            return visibleSheets().get(Integer.parseInt(name) - 1);
        }
        throw malformed("There is no sheet " + quote(name) + "; choose from "
                + Columns.quoted(sheets.stream().map(Sheet::name).toList()) + ".");
    }

    /** Those that have a value. It keeps none of them, so a sheet can be found too long under a small heap. */
    public long countRows(Sheet sheet, long max) {
        return SheetRows.count(archive.xml(sheet.part), max);
    }

    /** The first few rows, in which merged cells are not filled in. */
    public List<Table.Row> firstRows(Sheet sheet, int count) {
        return new SheetRows(archive.xml(sheet.part), cellText).read(count).rows();
    }

    public SheetCells cells(Sheet sheet) {
        return new SheetRows(archive.xml(sheet.part), cellText).read(Integer.MAX_VALUE);
    }

    /**
     * A workbook's first sheet as tab-separated text, for the readers of tables. Any other file is returned as it is.
     */
    public static Input asText(Input input, Doubts doubts) {
        return !recognises(input)
                ? input
                : read(input, book -> {
                    Sheet first = book.visibleSheets().get(0);
                    SheetCells cells = book.cells(first);
                    cells.reportFormulas(column -> true, doubts);
                    // A sheet of another length is notes, or the stops.
                    book.visibleSheets().stream()
                            .skip(1)
                            .filter(other -> book.countRows(other, cells.rows().size() + 1L)
                                            == cells.rows().size()
                                    && book.firstRows(other, 2).stream()
                                            .anyMatch(row -> row.cells().size()
                                                    == cells.rows()
                                                            .get(cells.rows().size() - 1)
                                                            .cells()
                                                            .size()))
                            .findFirst()
                            .ifPresent(other ->
                                    doubts.raise("The sheets " + quote(first.name) + " and " + quote(other.name)
                                            + " have one shape, and only the first would be read; keep one."));
                    return Input.ofText(Table.toText(withoutMargin(cells.rows())));
                });
    }

    /** A table need not begin in the first column, though its title may. */
    private static List<Table.Row> withoutMargin(List<Table.Row> rows) {
        int margin = rows.stream()
                .filter(row -> row.cells().size() > 1)
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        return rows.stream()
                .map(row -> row.cells().size() > margin
                        ? new Table.Row(
                                row.line(),
                                row.cells().subList(margin, row.cells().size()))
                        : row)
                .toList();
    }
}
