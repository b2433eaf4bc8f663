package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.files.stops.StopReading.draft;
import static org.fctsp.files.stops.StopReading.stops;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.Matrices;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Timing;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Refusal;
import org.fctsp.testing.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookStopsTest {
    private static byte[] workbook(Consumer<Workbook> author) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            author.accept(book);
        }
        return bytes.toByteArray();
    }

    /** From the third row and the second column, under a title. What looks like a number is one. */
    private static Worksheet fill(Workbook book, String name, String... rows) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Monday's round");
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("[\\d.]+")) {
                    sheet.value(row + 2, column + 1, Double.parseDouble(cells[column]));
                } else if (!cells[column].isEmpty()) {
                    sheet.inlineString(row + 2, column + 1, cells[column]);
                }
            }
        }
        return sheet;
    }

    private static ReadOptions options(String departure, String sheet) {
        return StopReading.options(departure, sheet, null);
    }

    @Test
    void cellsAreReadAsTheSpreadsheetShowsThem() throws IOException {
        Request request = draft(workbook(book -> {
                    Worksheet sheet = fill(
                            book,
                            "Stops",
                            "id,lat,lon,zone",
                            "7,48.25,16.5,",
                            "12,48.300000000000004,16.25,North",
                            "c,48.75,16.75,,a note");
                    sheet.range(0, 0, 0, 4).merge();
                    sheet.range(4, 4, 5, 4).merge();
                    sheet.style(3, 1).format("000").set();
                }))
                .toRequest();

        assertThat(stops(request)).containsExactly("007/@48.25,16.5", "12/North@48.3,16.25", "c/North@48.75,16.75");
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "h:mm AM/PM,0.375,08:00",
        "yyyy-mm-dd hh:mm,46083.375,2026-03-02T08:00",
        "[$-F400]h:mm:ss,46083.375,2026-03-02T08:00"
    })
    void timesAreReadFromTheirStyles(String format, String nine, String departure) throws IOException {
        RequestDraft draft = draft(
                workbook(book -> {
                    Worksheet sheet =
                            fill(book, "Stops", "id,x,y,zone,latest,service", "a,0,0,A," + nine + ",0.00208333333");
                    sheet.style(3, 5).format(format).set();
                    sheet.style(3, 6).format("[h]:mm:ss").set();
                }),
                options(departure, null));
        draft.ordering().setStart("a");
        draft.times().setSpeed(1.0);
        Timing timing = draft.toRequest().problem().rules().timing();

        assertThat(timing.latest(0) - timing.departure()).isEqualTo(3600);
        assertThat(timing.service(0)).isEqualTo(180);
        assertThat(draft.toRequest().warnings()).isEmpty();
    }

    @Test
    void theSheetOfStopsIsFoundOrChosen() throws IOException {
        byte[] file = workbook(book -> {
            fill(book, "Read me", "Fill in one row a stop");
            fill(book, "Old", "id,x,y,zone", "old,0,0,A").setVisibilityState(VisibilityState.HIDDEN);
            fill(book, "Monday", "id,x,y,zone", "mo,0,0,A");
            fill(book, "Tuesday", "id,x,y,zone", "tu,0,0,A");
        });

        assertThat(Refusal.of(() -> draft(file).toRequest())).contains("'Tuesday'", "--sheet");
        assertThat(draft(file, options(null, "tuesday")).stops().ids()).containsExactly("tu");
        assertThat(draft(file, options(null, "3")).toRequest().warnings()).isEmpty();
        assertThatThrownBy(() -> draft(file, options(null, "Friday"))).hasMessageContaining("'Monday', 'Tuesday'");
    }

    @Test
    void hiddenRowsAreReadOrSkippedAsTheUserSays(@TempDir Path folder) throws IOException {
        String file = Files.write(
                        folder.resolve("book.xlsx"),
                        workbook(book -> fill(book, "Stops", "id,x,y,zone", "a,0,0,A", "b,1,1")
                                .hideRow(4)))
                .toString();

        assertThat(Outcome.ofCli("", "solve", file).err()).contains("rows '5'", "--hidden-rows");
        assertThat(Outcome.ofCli("", "solve", file, "--json", "--hidden-rows", "read")
                        .last()
                        .requireRoute()
                        .tour())
                .hasSize(2);
        assertThat(Outcome.ofCli("", "solve", file, "--json", "--hidden-rows", "skip")
                        .last()
                        .requireRoute()
                        .tour())
                .containsExactly("a");
    }

    @Test
    void aFormulaWithNoValueIsRefusedOnlyWhereItCouldChangeThePlan() throws IOException {
        assertThat(Refusal.of(() -> draft(workbook(book ->
                                fill(book, "Stops", "id,x,y,zone", "a,0,0").formula(3, 4, "B4")))
                        .toRequest()))
                .contains("formulas", "'E4'");
        assertThat(draft(workbook(book -> fill(book, "Stops", "id,x,y,zone,margin", "a,0,0,A")
                                .formula(3, 5, "B4")))
                        .toRequest()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'F4'");
    }

    @ParameterizedTest
    @CsvSource({"html", "csv", "gpx"})
    void aHiddenColumnIsReadButNeverShown(String extension, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("book.xlsx"), workbook(book -> {
            Worksheet sheet =
                    fill(book, "Stops", "id,lat,lon,zone,margin,note", "a,48,16,A,secret,ring twice", "b,48.1,16,A");
            sheet.hideColumn(2);
            sheet.hideColumn(5);
        }));
        Path saved = folder.resolve("route." + extension);

        Outcome.ofCli("", "solve", file.toString(), "--output", saved.toString())
                .succeeded();

        assertThat(Files.readString(saved)).contains("ring twice").doesNotContain("secret");
    }

    @Test
    void oneWorkbookHoldsTheOrdersAndTheFleet(@TempDir Path folder) throws IOException {
        String file = Files.write(folder.resolve("book.xlsx"), workbook(book -> {
                    fill(book, "Sheet1", "id,capacity", "red,5", "blue,5");
                    fill(book, "Sheet2", "id,x,y,weight", "d,0,0", "a,3,4,5", "b,0,1,5");
                }))
                .toString();

        assertThat(Outcome.ofCli("", "solve", file, "--start", "d").err()).contains("'Sheet1' seems to list vehicles");
        assertThat(Outcome.ofCli("", "solve", file, "--start", "d", "--vehicles", file, "--json")
                        .last()
                        .requireRoute()
                        .routes())
                .map(Event.VehicleRoute::vehicle)
                .containsExactly("red", "blue");
    }

    @Test
    void aSheetPastTheStopLimitSaysSo() throws IOException {
        byte[] file = workbook(book -> fill(
                book,
                "Stops",
                Stream.concat(Stream.of("id,x,y"), IntStream.range(0, 50).mapToObj(id -> id + ",0,0"))
                        .toArray(String[]::new)));

        for (int limit : new int[] {5, 49}) {
            assertThatThrownBy(() -> draft(
                            file,
                            new ReadOptions(
                                    Map.of(), null, new Limits(limit, 1 << 20, 1 << 20, 32, 1000, 1_000_000, 1000))))
                    .hasMessageContaining("more than " + limit + " stops");
        }
    }

    @Test
    void aMatrixMayBeAWorkbookToo() throws IOException {
        RequestDraft draft = draft("id,zone\na,A\nb,A".getBytes(UTF_8));
        byte[] file = workbook(book -> fill(book, "Costs", ",b,a", "b,0,1.125", "a,2,0"));

        assertThat(Matrices.read(Input.of(file), new MatrixContext(draft, MatrixOptions.DEFAULTS)))
                .isDeepEqualTo(new double[][] {{0, 2}, {1.125, 0}});
    }

    @Test
    void elapsedTimeIsALengthInAnyOfItsForms() throws IOException {
        byte[] file = workbook(book -> {
            Worksheet sheet = fill(book, "Stops", "id,x,y,zone,latest,service", "depot,0,0", "a,1,1,A,2.25,0.0625");
            sheet.style(4, 5).format("[h]:mm").set();
            sheet.style(4, 6).format("[m]").set();
        });
        RequestDraft draft = draft(file, options("08:00", null));
        draft.ordering().setStart("depot");
        draft.times().setSpeed(1.0);
        Timing timing = draft.toRequest().problem().rules().timing();
        assertThat(List.of(timing.latest(1), timing.service(1))).containsExactly(54 * 3600.0, 90 * 60.0);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, ''", "1, 7, 7", "0, 0, 0"})
    void theZeroOfAFormulaThatWasNeverCalculatedIsNoValue(
            int fullCalcOnLoad, int stored, String zone, @TempDir Path folder) throws IOException {
        List<String> parts = new ArrayList<>();
        Path written = Files.write(
                folder.resolve("book.xlsx"), workbook(book -> fill(book, "Stops", "id,x,y,zone", "a,1,1,777")));
        try (ZipFile zip = new ZipFile(written.toFile())) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                parts.add(part.getName());
                parts.add(new String(zip.getInputStream(part).readAllBytes(), UTF_8)
                        .replaceAll("<v>777[.0]*</v>", "<f>B1</f><v>" + stored + "</v>")
                        .replace("</workbook>", "<calcPr fullCalcOnLoad='" + fullCalcOnLoad + "'/></workbook>"));
            }
        }
        RequestDraft draft = draft(Zips.of(parts.toArray(String[]::new)), options(null, null));
        assertThat(draft.stops().labels()).containsExactly(zone);
        assertThat(draft.doubts()
                        .explain(RequestException.malformed(""))
                        .getMessage()
                        .contains("'E4' on have no saved values"))
                .isEqualTo(zone.isEmpty());
    }
}
