package org.fctsp.files.xlsx;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.files.input.Archive;
import org.fctsp.files.input.Xml;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Table;
import org.fctsp.format.Decimal;

/** Reads one sheet as rows of text, without its empty rows. */
final class SheetRows {
    private static final Pattern REFERENCE = Pattern.compile("\\$?([A-Z]{1,3})\\$?(\\d{1,7})");

    private final Xml xml;
    private final CellText cellText;
    private final NavigableMap<Integer, List<String>> cellsByLine = new TreeMap<>();
    private final Set<Integer> hiddenLines = new HashSet<>();
    private final BitSet hiddenColumns = new BitSet();
    private final Map<Integer, String> uncalculated = new LinkedHashMap<>();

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

    SheetCells read(int max) {
        int line = 0;
        while (cellsByLine.size() < max && xml.nextInside(1)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                line = xml.attribute("r").matches("\\d{1,7}") ? Integer.parseInt(xml.attribute("r")) : line + 1;
                readRow(line);
            } else if (xml.name().equals("mergeCell")) {
                fillDown(xml.attribute("ref"));
            } else if (xml.name().equals("col")
                    && isHidden("width")
                    && (xml.attribute("min") + " " + xml.attribute("max")).matches("[1-9]\\d{0,4} \\d{1,5}")) {
                int first = Integer.parseInt(xml.attribute("min")) - 1;
                hiddenColumns.set(first, Math.max(first, Integer.parseInt(xml.attribute("max"))));
            }
        }
        return new SheetCells(
                cellsByLine.entrySet().stream()
                        .map(row -> new Table.Row(row.getKey(), row.getValue()))
                        .toList(),
                hiddenLines,
                hiddenColumns,
                uncalculated);
    }

    /** Of the row or the columns that the XML stands at, which may also have been dragged shut. */
    private boolean isHidden(String size) {
        return xml.attribute("hidden").matches("1|true") || Decimal.parse(xml.attribute(size)) == 0;
    }

    private void readRow(int line) {
        boolean hidden = isHidden("ht");
        List<String> cells = new ArrayList<>();
        int column = -1;
        for (int row = xml.depth(); xml.nextInside(row, "c"); ) {
            String name = xml.attribute("r");
            Matcher reference = REFERENCE.matcher(name);
            column = reference.matches() ? column(reference.group(1)) : column + 1;
            String text = cellText.read(xml);
            if (text == null) {
                uncalculated.putIfAbsent(column, name);
            } else {
                set(cells, column, Cells.trim(text));
            }
        }
        if (!cells.isEmpty()) {
            if (cellsByLine.put(line, cells) != null) {
                throw Archive.damaged();
            }
            if (hidden) {
                hiddenLines.add(line);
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
