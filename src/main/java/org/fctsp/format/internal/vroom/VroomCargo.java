package org.fctsp.format.internal.vroom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.problem.OptionalStops;

/** Reads a VROOM request's loads and priorities. Its jobs are the stops from a given one on. */
record VroomCargo(VroomField vehicle, List<VroomField> jobs, int firstStop, RequestDraft draft) {
    private static final int MAX_PRIORITY = 100;

    /** As VROOM ranks plans: by the most priority, and then by the most jobs. */
    void readPriorities(boolean optional) {
        for (int job = 0; job < jobs.size(); job++) {
            VroomField priority = jobs.get(job).get("priority");
            if (!optional && priority.json().asDouble() > 0) {
                draft.warn(
                        "The jobs' 'priority' has no effect, since every job is visited; --optional lets jobs be left out.");
            } else if (optional) {
                double value = priority.numberOr(0);
                if (value < 0 || value > MAX_PRIORITY || value % 1 != 0) {
                    throw priority.wrong("a whole number from 0 to " + MAX_PRIORITY);
                }
                draft.cargo().setPriority(firstStop + job, (int)
                        Math.min(OptionalStops.MAX_PRIORITY, value * (jobs.size() + 1) + 1));
            }
        }
    }

    /**
     * Deliveries alone, or pickups alone, are fullest with all on board, as our demands are. With both, the load depends on
     * the order, so such a kind is taken only if it cannot bind.
     */
    void readLoads() {
        VroomField capacity = vehicle.get("capacity");
        double[] limits =
                capacity.elements().stream().mapToDouble(VroomField::number).toArray();
        List<Double> kept = new ArrayList<>();
        List<List<Double>> demands =
                Stream.<List<Double>>generate(ArrayList::new).limit(jobs.size()).toList();
        for (int kind = 0; kind < limits.length; kind++) {
            double[] delivered = amounts(job -> job.get("delivery").or(job.get("amount")), kind);
            double[] collected = amounts(job -> job.get("pickup"), kind);
            double[] larger = IntStream.range(0, jobs.size())
                    .mapToDouble(job -> Math.max(delivered[job], collected[job]))
                    .toArray();
            if (DoubleStream.of(larger).sum() > limits[kind]
                    && !Arrays.equals(larger, delivered)
                    && !Arrays.equals(larger, collected)) {
                throw capacity.unsupported(
                        "A capacity that deliveries and pickups together may exceed",
                        "remove it, or give jobs of one kind");
            }
            kept.add(limits[kind]);
            IntStream.range(0, jobs.size()).forEach(job -> demands.get(job).add(larger[job]));
        }
        draft.cargo().setCapacity(kept);
        IntStream.range(0, jobs.size()).forEach(job -> draft.cargo().setDemand(firstStop + job, demands.get(job)));
    }

    private double[] amounts(UnaryOperator<VroomField> field, int kind) {
        return jobs.stream()
                .map(job -> field.apply(job).elements())
                .mapToDouble(
                        amounts -> kind < amounts.size() ? amounts.get(kind).number() : 0)
                .toArray();
    }
}
