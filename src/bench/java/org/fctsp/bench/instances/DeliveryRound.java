package org.fctsp.bench.instances;

import java.util.SplittableRandom;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.UsageException;

/** Makes up a delivery round: a depot, and zones of doors along the streets of a town that does not exist. */
public final class DeliveryRound {
    private static final int STOPS_IN_ZONE = 16;
    private static final double ZONE_METRES = 520;
    private static final double METRES_IN_DEGREE = 111_195;
    private static final double LATITUDE = 52.4;
    private static final double LONGITUDE = 12.9;

    private static final double FAR_METRES = 1.5e7;

    private DeliveryRound() {}

    public static RequestDraft generate(int stops, long seed) {
        return generate(stops, seed, 0);
    }

    /** One that takes all its time. Its depot is so far away that the costs' rounding allows no proof. */
    public static RequestDraft lasting(int stops, long seed) {
        return generate(stops, seed, FAR_METRES);
    }

    private static RequestDraft generate(int stops, long seed, double depotSouth) {
        if (stops < 2) {
            throw new UsageException("--stops is " + stops + "; give a number from 2 up.");
        }
        SplittableRandom random = new SplittableRandom(seed);
        int zones = Math.max(1, stops / STOPS_IN_ZONE);
        int columns = (int) Math.ceil(Math.sqrt(zones * 1.25));
        RequestDraft draft = new RequestDraft(Limits.fromEnvironment());
        draft.setId("round-" + stops);
        draft.stops().setGeographic(true);
        draft.ordering().setStart("depot");
        add(draft, "depot", "", -0.9 * ZONE_METRES, 0.3 * columns * ZONE_METRES - depotSouth);
        for (int stop = 1; stop < stops; stop++) {
            int zone = random.nextInt(zones);
            // A zone's layout comes from its own seed, so that all its stops agree on it.
            SplittableRandom layout = new SplittableRandom(seed * 1_000_003 + zone);
            int row = zone / columns;
            double east = (zone % columns + 0.5 * (row % 2) + layout.nextDouble(-0.15, 0.15)) * ZONE_METRES;
            double north = (row + layout.nextDouble(-0.15, 0.15)) * ZONE_METRES * 0.9;
            double bearing = layout.nextDouble(Math.PI);
            double along = random.nextDouble(-0.42, 0.42) * ZONE_METRES;
            double across = (random.nextInt(4) - 1.5) * 0.2 * ZONE_METRES + (random.nextBoolean() ? 8 : -8);
            String label = (char) ('A' + row % 26) + "" + (zone % columns + 1 + row / 26 * columns);
            add(
                    draft,
                    "p" + stop,
                    label,
                    east + along * Math.cos(bearing) - across * Math.sin(bearing),
                    north + along * Math.sin(bearing) + across * Math.cos(bearing));
        }
        return draft;
    }

    private static void add(RequestDraft draft, String id, String zone, double east, double north) {
        double lon = LONGITUDE + east / METRES_IN_DEGREE / Math.cos(Math.toRadians(LATITUDE));
        draft.stops()
                .add(
                        id,
                        zone,
                        Math.rint(lon * 1e6) / 1e6,
                        Math.rint((LATITUDE + north / METRES_IN_DEGREE) * 1e6) / 1e6,
                        0);
    }
}
