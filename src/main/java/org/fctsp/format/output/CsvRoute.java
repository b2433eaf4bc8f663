package org.fctsp.format.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.format.Plain;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;

/** The stops in visiting order, each with the leg that reaches it. A round trip ends with its first stop again. */
final class CsvRoute {
    private static final int DIGITS = 12;

    private CsvRoute() {}

    static byte[] write(Problem problem, int[] tour, TimeFields times) {
        Coordinates places = problem.places();
        boolean geographic = places != null && places.metric() == Metric.HAVERSINE;
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            writeRow(
                    csv,
                    times.names(),
                    "order",
                    "id",
                    "cluster",
                    geographic ? "lat" : "x",
                    geographic ? "lon" : "y",
                    "leg_cost",
                    "running_cost");
            double running = 0;
            for (int i = 0; i <= TourCheck.legCount(problem, tour); i++) {
                int stop = tour[i % tour.length];
                double leg = i == 0 ? 0 : problem.costs().cost(tour[i - 1], stop);
                running += leg;
                String x = places == null ? "" : Plain.number(places.x(stop), 17);
                String y = places == null ? "" : Plain.number(places.y(stop), 17);
                writeRow(
                        csv,
                        times.at(i),
                        Integer.toString(i + 1),
                        Plain.cell(problem.stops().id(stop)),
                        Plain.cell(problem.stops().labelOf(stop)),
                        geographic ? y : x,
                        geographic ? x : y,
                        Plain.number(leg, DIGITS),
                        Plain.number(running, DIGITS));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        // Excel takes a file for UTF-8 only if it has a byte-order mark.
        boolean ascii = text.getBuffer().chars().allMatch(c -> c < 128);
        return ((ascii ? "" : "\ufeff") + text).getBytes(UTF_8);
    }

    private static void writeRow(CsvWriter csv, List<String> times, String... cells) {
        csv.writeRecord(Stream.concat(Stream.of(cells), times.stream()).toList());
    }
}
