package org.fctsp.bench.instances;

import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.UsageException;

/** Gives a made-up delivery round to a fleet, with parcels that nearly fill its vans, and a shift. */
public final class DeliveryFleet {
    private static final double METRES_PER_SECOND = 7;
    private static final double DEPARTURE = 8 * 3600;
    private static final double FINISH_BY = 17 * 3600;
    private static final double FULLNESS = 0.85;

    private DeliveryFleet() {}

    /** The depot is the first stop. */
    public static void add(RequestDraft draft, int vehicles, long seed) {
        if (vehicles < 1) {
            throw new UsageException("--vehicles is " + vehicles + "; give a number from 1 up.");
        }
        SplittableRandom random = new SplittableRandom(seed);
        double total = 0;
        for (int stop = 1; stop < draft.stops().ids().size(); stop++) {
            double demand = 1 + random.nextInt(20);
            total += demand;
            draft.cargo().setDemand(stop, List.of(demand));
            draft.times().set(stop, 60 + 30 * random.nextInt(5), List.of());
        }
        draft.times().setSpeed(METRES_PER_SECOND);
        draft.times().setDeparture(DEPARTURE);
        draft.times().setFinishBy(FINISH_BY);
        draft.cargo().setCapacity(List.of(Math.ceil(total / FULLNESS / vehicles)));
        draft.fleet().setVehicles(vehicles, List.of());
    }
}
