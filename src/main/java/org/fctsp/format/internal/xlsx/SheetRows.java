package org.fctsp.format.internal.xlsx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.internal.input.Archive;
import org.fctsp.format.internal.input.Xml;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Table;
import org.fctsp.problem.internal.Names;

/** Reads one sheet as rows of text, without its empty rows. */
final class SheetRows {
    private static final Pattern REFERENCE = Pattern.compile("\\$?([A-Z]{1,3})\\$?(\\d{1,7})");

    private final Xml xml;
    private final CellText cellText;
    private final NavigableMap<Integer, List<String>> cellsByLine = new TreeMap<>();
    private final List<String> hiddenLines = new ArrayList<>();
    private final List<String> uncalculated = new ArrayList<>();

    SheetRows(Xml xml, CellText cellText) {
        this.xml = xml;
        this.cellText = cellText;
    }

    static long count(Xml xml, long max) {
        long count = 0;
        while (count < max && xml.nextInside(1, "row")) {
            boolean filled = false;
            for (int row = xml.depth(); xml.nextInside(row); ) {
                filled = filled || (xml.name().matches("v|t") && !xml.text().isBlank());
            }
            count += filled ? 1 : 0;
        }
        return count;
    }

    List<Table.Row> read(int max, Consumer<String> warnings) {
        int line = 0;
        while (cellsByLine.size() < max && xml.nextInside(1)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                line = xml.attribute("r").matches("\\d{1,7}") ? Integer.parseInt(xml.attribute("r")) : line + 1;
                readRow(line);
            } else if (xml.name().equals("mergeCell")) {
                fillDown(xml.attribute("ref"));
            }
        }
        if (!hiddenLines.isEmpty()) {
            warnings.accept("The hidden or filtered rows " + Names.of(hiddenLines)
                    + " are read too; delete any that are not wanted.");
        }
        if (!uncalculated.isEmpty()) {
            warnings.accept("The formulas in " + Names.of(uncalculated)
                    + " have no saved values, and are read as empty; open the file in a spreadsheet and save it.");
        }
        return cellsByLine.entrySet().stream()
                .map(row -> new Table.Row(row.getKey(), row.getValue()))
                .toList();
    }

    private void readRow(int line) {
        boolean hidden = xml.attribute("hidden").matches("1|true");
        List<String> cells = new ArrayList<>();
        int column = -1;
        for (int row = xml.depth(); xml.nextInside(row, "c"); ) {
            String name = xml.attribute("r");
            Matcher reference = REFERENCE.matcher(name);
            column = reference.matches() ? column(reference.group(1)) : column + 1;
            String text = cellText.read(xml);
            if (text == null) {
                uncalculated.add(name);
            } else {
                set(cells, column, Cells.trim(text));
            }
        }
        if (!cells.isEmpty()) {
            if (cellsByLine.put(line, cells) != null) {
                throw Archive.damaged();
            }
            if (hidden) {
                hiddenLines.add(Integer.toString(line));
            }
        }
    }

    private static int column(String letters) {
        return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
    }

    private static void set(List<String> cells, int column, String text) {
        if (!text.isEmpty()) {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, text);
        }
    }

    /** Only the first of some merged cells holds their value. It is not copied across, since a title is merged so. */
    private void fillDown(String range) {
        List<MatchResult> corners = REFERENCE.matcher(range).results().toList();
        if (corners.size() != 2) {
            return;
        }
        int column = column(corners.get(0).group(1));
        int top = Integer.parseInt(corners.get(0).group(2));
        int bottom = Math.max(top, Integer.parseInt(corners.get(1).group(2)));
        String text = new Table.Row(top, cellsByLine.getOrDefault(top, List.of())).cell(column);
        cellsByLine.subMap(top, false, bottom, true).values().forEach(cells -> set(cells, column, text));
    }
}
