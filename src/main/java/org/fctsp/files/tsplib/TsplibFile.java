package org.fctsp.files.tsplib;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.files.table.Cells;
import org.fctsp.format.Decimal;
import org.fctsp.problem.RequestException;

/** The layout that TSPLIB and its dialects share: header lines, and named sections of numbers. */
public final class TsplibFile {
    static final String COORDINATES = "NODE_COORD_SECTION";
    private static final Map<String, String> ENGLISH = Map.of(
            "NOME",
            "NAME",
            "COMENTARIO",
            "COMMENT",
            "TIPO",
            "TYPE",
            "DIMENSAO VERTICES",
            "DIMENSION",
            "DIMENSAO GRUPO",
            "GTSP_SETS",
            "NUMBER_OF_CLUSTERS",
            "GTSP_SETS",
            "GVRP_SETS",
            "GTSP_SETS",
            "TIPO_PESOS_ARESTAS",
            "EDGE_WEIGHT_TYPE",
            "SECAO_COORDENADAS_VERTICES",
            COORDINATES);
    private static final Pattern KEYWORD =
            Pattern.compile("(?i)(DIMENSAO \\w+|[A-Z]\\w*)\\s*+:?\\s*+(.*)", Pattern.DOTALL);
    private static final Pattern SECTION = Pattern.compile(
            "(?im)^\\h*+(?:(?:NODE_COORD|EDGE_WEIGHT|TOUR|EDGE_DATA)_SECTION|SECAO_COORDENADAS|EDGE_WEIGHT_TYPE\\h*+:)");
    private static final Pattern BARE_ROWS =
            Pattern.compile("\\s*+(?:\\d++\\h*+\\n)?\\h*+\\d++(?:\\h++[-+.\\deE]++){2,3}\\h*+(?:\\n|$)");

    final Map<String, String> header = new LinkedHashMap<>();
    final Map<String, List<Row>> sections = new LinkedHashMap<>();

    /** A line of a section, which is split only when it is read. */
    public record Row(int line, String text) {
        public List<String> cells() {
            List<String> cells = new ArrayList<>();
            for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
                cells.add(words.nextToken());
            }
            return cells;
        }

        /** There must be so many, with that meaning. */
        public List<String> cells(int count, String meaning) {
            List<String> cells = cells();
            if (cells.size() != count) {
                throw fault(RequestException.quote(text) + " has " + cells.size() + " values; give " + meaning + ".");
            }
            return cells;
        }

        public double number(String cell) {
            double value = Decimal.parse(cell);
            if (Double.isNaN(value)) {
                throw fault(RequestException.quote(cell) + " is not a number; write it like 12.5.");
            }
            return value;
        }

        public int whole(String cell) {
            double value = number(cell);
            if (value != (int) value) {
                throw fault(
                        RequestException.quote(cell) + " is not a whole number; give a stop's or a cluster's number.");
            }
            return (int) value;
        }

        public RequestException fault(String message) {
            return Cells.faultAt(line, message);
        }
    }

    public static boolean recognises(String content) {
        String opening = content.substring(0, Math.min(content.length(), 8192));
        return SECTION.matcher(opening).find() || BARE_ROWS.matcher(opening).lookingAt();
    }

    public TsplibFile(String content) {
        // Mestria's rows may follow the header with no section line, or have no header at all.
        String section = COORDINATES;
        int line = 0;
        for (Iterator<String> lines = content.lines().iterator(); lines.hasNext(); ) {
            String text = Cells.trim(lines.next());
            line++;
            Matcher keyword = KEYWORD.matcher(text);
            if (text.isEmpty() || text.startsWith("#")) {
                continue;
            }
            if (Character.isDigit(text.charAt(0)) || "+-.".indexOf(text.charAt(0)) >= 0) {
                sections.computeIfAbsent(section, name -> new ArrayList<>()).add(new Row(line, text));
            } else if (keyword.matches()) {
                String key = keyword.group(1).toUpperCase(Locale.ROOT);
                key = ENGLISH.getOrDefault(key, key);
                if (key.equals("EOF")) {
                    return;
                }
                if (key.endsWith("_SECTION")) {
                    section = key;
                    List<Row> rows = sections.computeIfAbsent(section, name -> new ArrayList<>());
                    if (!keyword.group(2).isEmpty()
                            && Character.isDigit(keyword.group(2).charAt(0))) {
                        rows.add(new Row(line, keyword.group(2)));
                    }
                } else if (hasRows() && !text.contains(":")) {
                    throw notARow(line, text);
                } else {
                    header.put(key, keyword.group(2));
                }
            } else if (hasRows()) {
                throw notARow(line, text);
            }
        }
    }

    private boolean hasRows() {
        return sections.values().stream().anyMatch(rows -> !rows.isEmpty());
    }

    private static RequestException notARow(int line, String text) {
        return Cells.faultAt(line, RequestException.quote(text) + " is not a row of numbers; fix or remove it.");
    }

    public List<Row> rows(String section) {
        return sections.getOrDefault(section, List.of());
    }

    /** The first word of a header's value, in capitals. */
    String word(String key, String fallback) {
        String value = header.getOrDefault(key, "");
        return value.isEmpty() ? fallback : value.split("\\s", 2)[0].toUpperCase(Locale.ROOT);
    }

    /** A count in the header, or -1 if it is not there. */
    int count(String key) {
        String word = word(key, "-1");
        if (!word.matches("-1|\\d{1,9}")) {
            throw RequestException.malformed(key + " is " + RequestException.quote(word) + "; give a whole number.");
        }
        return Integer.parseInt(word);
    }
}
