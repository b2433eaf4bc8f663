package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.Matrices;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.rows.VehicleTable;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.tour.Routes;
import org.fctsp.files.tour.Tours;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.Zips;

/** Jazzer's ways into the file readers, which may refuse a file only with a {@link RequestException}. */
public final class FileFuzzTargets {
    private static final Limits LIMITS = new Limits(200, 1 << 16, 1 << 16, 32, 1000, 1_000_000, 1000);
    private static final byte[] THREE_STOPS = "id,x,y\na,0,0\nb,1,0\nc,0,1\n".getBytes(UTF_8);

    private FileFuzzTargets() {}

    public static void stops(byte[] bytes) {
        requireSendable(() -> read(bytes, null));
    }

    private static RequestDraft read(byte[] bytes, String departure) {
        return StopFiles.read(Input.of(bytes), new ReadOptions(Map.of(), departure, LIMITS), envelope -> {});
    }

    /** The bytes are a sheet, its texts and its styles, since a changed archive would only fail its checksum. */
    public static void workbook(byte[] bytes) {
        String[] parts = (new String(bytes, UTF_8) + "~~").split("~", -1);
        String links = Stream.of("worksheet", "sharedStrings", "styles")
                .map("<Relationship Id='%1$s' Type='/%1$s' Target='%1$s.xml'/>"::formatted)
                .collect(Collectors.joining("", "<Relationships>", "</Relationships>"));
        timedStops(Zips.of(
                "xl/workbook.xml",
                "<workbook><sheet name='A' id='worksheet'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                links,
                "xl/worksheet.xml",
                parts[0],
                "xl/sharedStrings.xml",
                parts[1],
                "xl/styles.xml",
                parts[2]));
    }

    public static void timedStops(byte[] bytes) {
        requireSendable(() -> {
            RequestDraft draft = read(bytes, "08:00");
            draft.ordering().setStart(draft.stops().ids().stream().findFirst().orElse(null));
            draft.times().setSpeed(1.0);
            return draft;
        });
    }

    public static void matrix(byte[] bytes) {
        requireSendable(() -> {
            RequestDraft draft = read(THREE_STOPS, null);
            draft.costs().setMatrix(Matrices.read(Input.of(bytes), new MatrixContext(draft, MatrixOptions.DEFAULTS)));
            return draft;
        });
    }

    public static void tour(byte[] bytes) {
        requireSendable(() -> {
            RequestDraft draft = read(THREE_STOPS, null);
            draft.ordering()
                    .setInitialTour(Tours.read(Input.of(bytes), draft.stops().ids()));
            return draft;
        });
    }

    /** The bytes are a table of vehicles, and then their routes. */
    public static void fleet(byte[] bytes) {
        String[] parts = (new String(bytes, UTF_8) + "~").split("~", -1);
        requireSendable(() -> {
            RequestDraft draft = read(THREE_STOPS, "08:00");
            draft.times().setSpeed(1.0);
            draft.ordering().setStart("a");
            draft.times().setDeparture(28_800.0);
            draft.times().setFormat(new TimeFormat.TimeOfDay());
            List<VehicleDraft> vehicles = VehicleTable.read(
                            Input.of(parts[0].getBytes(UTF_8)), null, TableOptions.DEFAULTS, LIMITS, draft.doubts())
                    .toVehicles(draft, Set.of(), List.of());
            draft.fleet().setVehicles(vehicles);
            draft.fleet()
                    .setInitialRoutes(Routes.read(
                            Input.of(parts[1].getBytes(UTF_8)),
                            draft.stops().ids(),
                            vehicles.stream().map(vehicle -> vehicle.id).toList()));
            return draft;
        });
    }

    /** What a file reader accepts, a worker must accept too. */
    private static void requireSendable(Supplier<RequestDraft> reader) {
        Request request;
        try {
            request = reader.get().toRequest();
        } catch (RequestException refused) {
            return;
        }
        Request received = RequestReader.read(RequestWriter.write(request), LIMITS);
        assertThat(received.problem().size()).isEqualTo(request.problem().size());
    }
}
