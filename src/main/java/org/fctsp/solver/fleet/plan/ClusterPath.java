package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One way through a cluster: its served nodes in order, and their sums. It never changes, so plans and threads share it. */
public final class ClusterPath {
    private static final double[] NO_SUMMARY = {};

    public final int cluster;
    public final int[] nodes;
    public final int entry;
    public final int exit;
    public final long length;
    public final long priority;
    public final boolean isRequired;
    public final double[] load;

    /** Driving and service, with no waiting. */
    final double seconds;

    final double service;
    final double[] summary;

    /** Null if any may serve it. */
    private final @Nullable BitSet vehicles;

    ClusterPath(FleetModel model, int[] nodes) {
        this.nodes = nodes;
        entry = nodes[0];
        exit = nodes[nodes.length - 1];
        cluster = model.groups().of(entry);
        isRequired = model.isRequired(cluster);
        load = new double[model.kinds()];
        FleetTimes times = model.times();
        long legs = 0;
        long served = 0;
        double serving = 0;
        for (int i = 0; i < nodes.length; i++) {
            legs += i == 0 ? 0 : model.network().length(nodes[i - 1], nodes[i]);
            served += model.priority(nodes[i]);
            serving += times == null ? 0 : times.service[nodes[i]];
            for (int kind = 0; kind < load.length; kind++) {
                load[kind] += model.demand(nodes[i], kind);
            }
        }
        length = legs;
        priority = served;
        service = serving;
        seconds = times == null ? 0 : times.secondsOf(nodes, nodes.length);
        summary = times != null && times.mayWait() ? times.summaryOf(nodes) : NO_SUMMARY;
        vehicles = model.vehiclesFor(nodes);
    }

    public boolean allows(int vehicle) {
        return vehicles == null || vehicles.get(vehicle);
    }

    public int[] reversedNodes() {
        int[] reversed = new int[nodes.length];
        Arrays.setAll(reversed, i -> nodes[nodes.length - 1 - i]);
        return reversed;
    }
}
