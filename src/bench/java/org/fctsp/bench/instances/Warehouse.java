package org.fctsp.bench.instances;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.api.Fctsp;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;

/** A made-up warehouse: parallel aisles with a cross aisle at each end and one in the middle, and pick lists in it. */
public final class Warehouse {
    private static final int SHELVES_IN_AISLE = 100;
    private static final int MIN_LINES = 30;
    private static final int MAX_LINES = 60;

    // In decimetres.
    private static final int AISLE_PITCH = 32;
    private static final int BAY = 13;
    private static final int AISLE_LENGTH = BAY * (SHELVES_IN_AISLE / 2 + 1);

    private final int locations;

    /** The first location is the dock. */
    public Warehouse(int locations) {
        this.locations = locations;
    }

    private static String label(int location) {
        return location == 0 ? "dock" : "A" + location / SHELVES_IN_AISLE + "-" + location % SHELVES_IN_AISLE;
    }

    /** Two shelves face each other at every bay. */
    private static int depth(int location) {
        return location == 0 ? 0 : BAY * (1 + location % SHELVES_IN_AISLE / 2);
    }

    private static int decimetres(int from, int to) {
        int aisles = Math.abs(from / SHELVES_IN_AISLE - to / SHELVES_IN_AISLE);
        int along = Math.abs(depth(from) - depth(to));
        if (aisles > 0) {
            along = Integer.MAX_VALUE;
            for (int crossing = 0; crossing <= 2; crossing++) {
                int at = crossing * AISLE_LENGTH / 2;
                along = Math.min(along, Math.abs(depth(from) - at) + Math.abs(depth(to) - at));
            }
        }
        return along + aisles * AISLE_PITCH;
    }

    /** In metres. */
    public void writeMatrix(Path file) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.append(IntStream.range(0, locations)
                    .mapToObj(to -> "," + label(to))
                    .collect(Collectors.joining()));
            for (int from = 0; from < locations; from++) {
                StringBuilder row = new StringBuilder("\n").append(label(from));
                for (int to = 0; to < locations; to++) {
                    int length = decimetres(from, to);
                    row.append(',').append(length / 10).append('.').append(length % 10);
                }
                out.append(row);
            }
        }
    }

    /** From the dock and back, with default options. Each so many aisles are a cluster. */
    public Request pickList(String source, int aislesInCluster, SplittableRandom random) {
        RequestBuilder request = Fctsp.request(Limits.DEFAULTS)
                .costs(source)
                .stop(Stop.of("dock"))
                .start("dock");
        int[] picks = random.ints(random.nextInt(MIN_LINES, MAX_LINES + 1), 1, locations)
                .toArray();
        for (int line = 0; line < picks.length; line++) {
            request.stop(Stop.of("line-" + line)
                    .at(label(picks[line]))
                    .inCluster("zone-" + picks[line] / SHELVES_IN_AISLE / aislesInCluster));
        }
        return request.build();
    }
}
