package org.fctsp.files.xlsx;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.files.input.Archive;
import org.fctsp.files.input.Xml;
import org.jspecify.annotations.Nullable;

/** The text of a sheet's cells. */
final class CellText {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Read only as far as a cell has needed, since other sheets' texts are there too. */
    private final @Nullable Xml sharedStrings;

    private final List<String> strings = new ArrayList<>();
    private final NumberFormats formats;

    /** Whether its writer has asked for every formula to be calculated on opening. Such a one stores 0 for them. */
    private final boolean isUncalculated;

    CellText(@Nullable Xml sharedStrings, NumberFormats formats, boolean isUncalculated) {
        this.isUncalculated = isUncalculated;
        this.sharedStrings = sharedStrings;
        this.formats = formats;
    }

    /** Of the cell that the XML stands at; null for a formula whose value was not saved. */
    @Nullable
    String read(Xml cell) {
        String type = cell.attribute("t");
        String style = cell.attribute("s");
        String value = "";
        boolean formula = false;
        for (int own = cell.depth(); cell.nextInside(own); ) {
            switch (cell.name()) {
                case "v" -> value = cell.text();
                case "is" -> value = richText(cell);
                case "f" -> formula = true;
                default -> {}
            }
        }
        if (formula && isUncalculated && value.equals("0")) {
            return null;
        }
        if (value.isEmpty()) {
            return formula && !type.equals("str") ? null : "";
        }
        return switch (type) {
            case "s" -> shared(value.strip());
            case "b" -> value.equals("1") ? "TRUE" : "FALSE";
            case "", "n" -> formats.format(value.strip(), style);
            default -> value;
        };
    }

    private String shared(String number) {
        int index = number.matches("\\d{1,9}") ? Integer.parseInt(number) : Integer.MAX_VALUE;
        while (strings.size() <= index) {
            if (sharedStrings == null || !sharedStrings.nextInside(1, "si")) {
                throw Archive.damaged();
            }
            strings.add(richText(sharedStrings));
        }
        return strings.get(index);
    }

    /** Its runs joined, without the phonetic ones. */
    private static String richText(Xml xml) {
        StringBuilder text = new StringBuilder();
        for (int own = xml.depth(); xml.nextInside(own); ) {
            if (xml.name().equals("t")) {
                text.append(xml.text());
            } else if (xml.name().equals("rPh")) {
                xml.text();
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replace("\r\n", "\n");
    }
}
