package org.fctsp.files.matrix;

import java.io.LineNumberReader;
import java.io.Reader;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Table;

/**
 * A square table of costs, delimited or lined up with spaces. With labels, it may have more stops than are asked for.
 */
final class GridTable implements MatrixFormat {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @Override
    public boolean recognises(Input input) {
        return !input.isJson();
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        context.noteNoChoice();
        char delimiter = delimiter(input.tail());
        return new Grid(
                        () -> delimiter == ' '
                                ? splitAtSpaces(input.reader())
                                : Table.stream(input.reader(), delimiter),
                        delimiter,
                        context)
                .toMatrix();
    }

    /** The first line may be a title, and the last line of half a matrix has only one cell. */
    private static char delimiter(String text) {
        String content = text.strip();
        int end = content.lastIndexOf('\n');
        String sample = content.substring(end + 1);
        if (end > 0 && sample.matches("[\\w.]*")) {
            sample = content.substring(content.lastIndexOf('\n', end - 1) + 1, end);
        }
        for (char mark : new char[] {'\t', ';', '|'}) {
            if (sample.indexOf(mark) >= 0) {
                return mark;
            }
        }
        String[] words = sample.strip().split(" +", -1);
        boolean spaced = words.length > 1
                && Stream.of(words).skip(1).allMatch(word -> word.matches("[^,]+|-?\\d+,\\d+"))
                && !words[0].endsWith(",")
                && (words.length > 2 || !sample.contains(","));
        return spaced ? ' ' : ',';
    }

    private static Stream<Table.Row> splitAtSpaces(Reader text) {
        LineNumberReader lines = new LineNumberReader(text);
        return lines.lines()
                .filter(row -> !row.isBlank() && !row.startsWith("#"))
                .map(row -> new Table.Row(
                        lines.getLineNumber(),
                        WORD.matcher(Cells.trim(row))
                                .results()
                                .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                                .toList()));
    }
}
