package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.columns.FleetOptions;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.format.Request;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Stops;

/** Reads a file of stops as the commands do. */
final class StopReading {
    private StopReading() {}

    /** Columns are chosen as role=name. */
    static RequestDraft draft(byte[] file, String... columns) {
        return draft(
                file,
                new ReadOptions(
                        Stream.of(columns)
                                .map(pair -> pair.split("=", -1))
                                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
                        null,
                        Limits.DEFAULTS));
    }

    static ReadOptions options(String departure, String sheet, List<String> noCluster) {
        return new ReadOptions(
                Map.of(),
                departure,
                Set.of(),
                sheet,
                noCluster,
                TableOptions.DEFAULTS,
                MatrixOptions.DEFAULTS,
                CargoOptions.NONE,
                FleetOptions.NONE,
                Limits.DEFAULTS,
                new Doubts());
    }

    static RequestDraft draft(byte[] file, ReadOptions options) {
        try {
            return StopFiles.read(new ByteArrayInputStream(file), UTF_8, options, envelope -> {});
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static Request read(String file, String... columns) {
        return draft(file.getBytes(UTF_8), columns).toRequest();
    }

    /** Such as "a/North@48.25,16.5", with y first. */
    static List<String> stops(Request request) {
        Stops stops = request.problem().stops();
        Coordinates places = request.problem().places();
        return IntStream.range(0, stops.count())
                .mapToObj(stop -> stops.id(stop) + "/" + stops.labelOf(stop) + "@" + Plain.number(places.y(stop), 9)
                        + "," + Plain.number(places.x(stop), 9))
                .toList();
    }
}
