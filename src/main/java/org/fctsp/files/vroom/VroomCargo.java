package org.fctsp.files.vroom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.problem.model.OptionalStops;

/** Reads a VROOM request's loads and priorities. Its jobs are the stops from a given one on. */
record VroomCargo(List<VroomField> vehicles, List<VroomField> jobs, int firstStop, RequestDraft draft) {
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
    void readLoads(List<VehicleDraft> drafts, int kindsByFlag) {
        VroomField capacity = vehicles.get(0).get("capacity");
        int kinds = capacity.isAbsent() ? kindsByFlag : capacity.elements().size();
        jobs.stream()
                .flatMap(job -> Stream.of(deliveryOf(job), job.get("pickup")))
                .filter(load -> load.elements().stream().skip(kinds).anyMatch(amount -> amount.number() != 0))
                .findFirst()
                .ifPresent(load -> draft.doubts()
                        .raise(
                                load.path(),
                                "The load at " + load.path()
                                        + " has more amounts than the vehicles' capacity, which has " + kinds
                                        + "; give a capacity for each, in the file or by --capacity."));
        List<List<Double>> limits = vehicles.stream()
                .map(own -> limitsOf(own, capacity.elements().size()))
                .toList();
        List<List<Double>> demands =
                Stream.<List<Double>>generate(ArrayList::new).limit(jobs.size()).toList();
        for (int kind = 0; kind < kinds; kind++) {
            int own = kind;
            double[] delivered = amounts(VroomCargo::deliveryOf, kind);
            double[] collected = amounts(job -> job.get("pickup"), kind);
            double[] larger = IntStream.range(0, jobs.size())
                    .mapToDouble(job -> Math.max(delivered[job], collected[job]))
                    .toArray();
            if (DoubleStream.of(larger).sum()
                            > limits.stream()
                                    .mapToDouble(amounts -> amounts.isEmpty() ? 0 : amounts.get(own))
                                    .min()
                                    .orElseThrow()
                    && !Arrays.equals(larger, delivered)
                    && !Arrays.equals(larger, collected)) {
                throw capacity.unsupported(
                        "A capacity that deliveries and pickups together may exceed",
                        "remove it, or give jobs of one kind");
            }

            IntStream.range(0, jobs.size()).forEach(job -> demands.get(job).add(larger[job]));
        }
        if (vehicles.size() == 1) {
            draft.cargo().setCapacity(limits.get(0));
        } else {
            // A limit on the tasks is one more kind of load, of which each job has one.
            boolean countsTasks =
                    vehicles.stream().anyMatch(own -> !own.get("max_tasks").isAbsent());
            for (int index = 0; index < vehicles.size(); index++) {
                List<Double> own = Stream.concat(
                                limits.get(index).stream(),
                                Stream.of(vehicles.get(index).get("max_tasks").numberOr(jobs.size()))
                                        .filter(tasks -> countsTasks))
                        .toList();
                drafts.get(index).capacity = own.isEmpty() ? null : own;
            }
            demands.stream().filter(demand -> countsTasks).forEach(demand -> demand.add(1.0));
        }
        IntStream.range(0, jobs.size()).forEach(job -> draft.cargo().setDemand(firstStop + job, demands.get(job)));
    }

    /** VROOM reads the older field only where a job has neither of the newer ones. */
    private static VroomField deliveryOf(VroomField job) {
        return job.get("pickup").isAbsent() ? job.get("delivery").or(job.get("amount")) : job.get("delivery");
    }

    private static List<Double> limitsOf(VroomField vehicle, int kinds) {
        VroomField capacity = vehicle.get("capacity");
        if (capacity.elements().size() != kinds) {
            throw capacity.wrong("every vehicle's capacity as many amounts as the first one's");
        }
        return capacity.elements().stream().map(VroomField::number).toList();
    }

    private double[] amounts(UnaryOperator<VroomField> field, int kind) {
        return jobs.stream()
                .map(job -> field.apply(job).elements())
                .mapToDouble(
                        amounts -> kind < amounts.size() ? amounts.get(kind).number() : 0)
                .toArray();
    }
}
