package org.fctsp.bench.instances;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;

/** Adds times to a made-up round. The slots lie round a nearest-neighbour tour, so all of them can be kept. */
public final class DeliverySlots {
    private static final double DEPARTURE = 8 * 3600;
    private static final double SLOT_SECONDS = 2 * 3600;
    private static final double SERVICE_SECONDS = 60;
    private static final double METRES_PER_SECOND = 8;
    private static final int MAX_PRIORITY = 5;

    private DeliverySlots() {}

    public static void add(RequestDraft round, double share, long seed) {
        if (!(share > 0 && share <= 1)) {
            throw new UsageException("--slots is " + share + "; give a share above 0 and up to 1, like 0.2.");
        }
        Problem problem = round.toRequest().problem();
        round.times().setDeparture(DEPARTURE);
        round.times().setSpeed(METRES_PER_SECOND);
        SplittableRandom random = new SplittableRandom(seed).split();
        double clock = DEPARTURE;
        int previous = problem.shape().start();
        for (int stop : nearestNeighbourOrder(problem)) {
            clock += problem.costs().cost(previous, stop) / METRES_PER_SECOND;
            double opens = random.nextDouble() < share ? Math.floor(clock / SLOT_SECONDS) * SLOT_SECONDS : Double.NaN;
            round.times().set(stop, SERVICE_SECONDS, opens, opens + SLOT_SECONDS);
            clock += SERVICE_SECONDS;
            previous = stop;
        }
    }

    /** The shift is that share of a nearest-neighbour tour's time. */
    public static void shorten(RequestDraft round, double share, long seed) {
        if (!(share > 0 && share <= 1)) {
            throw new UsageException("--fits is " + share + "; give a share above 0 and up to 1, like 0.5.");
        }
        Problem problem = round.toRequest().problem();
        boolean hasTimes = round.times().hasAny();
        SplittableRandom random = new SplittableRandom(seed).split();
        double seconds = 0;
        int previous = problem.shape().start();
        for (int stop : nearestNeighbourOrder(problem)) {
            seconds += problem.costs().cost(previous, stop) / METRES_PER_SECOND + SERVICE_SECONDS;
            if (!hasTimes) {
                round.times().set(stop, SERVICE_SECONDS, Double.NaN, Double.NaN);
            }
            round.cargo().makeOptional(stop);
            round.cargo().setPriority(stop, random.nextInt(1, MAX_PRIORITY + 1));
            previous = stop;
        }
        round.times().setDeparture(DEPARTURE);
        round.times().setSpeed(METRES_PER_SECOND);
        round.times().setFinishBy(DEPARTURE + Math.rint(share * seconds));
    }

    /** Every stop but the start. */
    private static List<Integer> nearestNeighbourOrder(Problem problem) {
        int current = problem.shape().start();
        List<List<Integer>> zones = new ArrayList<>(IntStream.range(0, problem.size())
                .filter(stop -> stop != problem.shape().start())
                .boxed()
                .collect(Collectors.groupingBy(problem.stops()::labelOf))
                .values());
        List<Integer> order = new ArrayList<>();
        while (!zones.isEmpty()) {
            List<Integer> zone =
                    Collections.min(zones, Comparator.comparing(stops -> stops.get(0), nearestTo(current, problem)));
            zones.remove(zone);
            while (!zone.isEmpty()) {
                current = Collections.min(zone, nearestTo(current, problem));
                zone.remove(Integer.valueOf(current));
                order.add(current);
            }
        }
        return order;
    }

    private static Comparator<Integer> nearestTo(int from, Problem problem) {
        return Comparator.comparingDouble(stop -> problem.costs().cost(from, stop));
    }
}
