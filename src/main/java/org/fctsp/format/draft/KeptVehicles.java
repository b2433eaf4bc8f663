package org.fctsp.format.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.problem.Names;
import org.fctsp.problem.model.Precedence;

/** Keeps each stop with the vehicle that its file names, and parts a cluster whose stops have no vehicle in common. */
public final class KeptVehicles {
    private final RequestDraft draft;
    private final Map<Integer, List<String>> byStop;

    /** The draft must have its ends, and any vehicles of its own. */
    public KeptVehicles(RequestDraft draft) {
        this.draft = draft;
        byStop = draft.fleet().vehiclesByStop();
        // A depot's row may name the first vehicle to leave it.
        Set<String> depots = Stream.concat(
                        Stream.of(draft.ordering().start(), draft.ordering().end()),
                        draft.fleet().vehicles().stream().flatMap(vehicle -> Stream.of(vehicle.start, vehicle.end)))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        List<String> ids = draft.stops().ids();
        byStop.keySet().removeIf(stop -> depots.contains(ids.get(stop)));
    }

    /** In the order of the stops. */
    public List<String> names() {
        return new TreeMap<>(byStop)
                .values().stream().flatMap(List::stream).distinct().toList();
    }

    /** Each part is labelled with its vehicles, and takes the cluster's place in the rules on order. */
    public void partClusters() {
        List<String> labels = draft.stops().labels();
        Map<String, Set<String>> common = new LinkedHashMap<>();
        new TreeMap<>(byStop)
                .forEach((stop, vehicles) -> common.computeIfAbsent(labels.get(stop), unused -> new HashSet<>(vehicles))
                        .retainAll(vehicles));
        common.entrySet()
                .removeIf(cluster ->
                        cluster.getKey().isEmpty() || !cluster.getValue().isEmpty());
        Map<String, Set<String>> parts = new HashMap<>();
        for (int stop = 0; stop < labels.size(); stop++) {
            String label = labels.get(stop);
            if (common.containsKey(label)) {
                List<String> vehicles = byStop.get(stop);
                labels.set(stop, vehicles == null ? label : label + " (" + String.join(", ", vehicles) + ")");
                parts.computeIfAbsent(label, unused -> new LinkedHashSet<>()).add(labels.get(stop));
            }
        }
        if (!parts.isEmpty()) {
            draft.warn("These clusters are shared by vehicles, and are parted between them: "
                    + Names.of(List.copyOf(common.keySet())) + ".");
            Ordering ordering = draft.ordering();
            ordering.setClusterOrder(parted(ordering.clusterOrder(), parts));
            ordering.setPrecedence(ordering.precedence().stream()
                    .map(rule -> new Precedence.Rule(
                            rule.before() == null ? null : parted(rule.before(), parts),
                            rule.after() == null ? null : parted(rule.after(), parts)))
                    .toList());
        }
    }

    private static List<String> parted(List<String> labels, Map<String, Set<String>> parts) {
        return labels.stream()
                .flatMap(label -> parts.getOrDefault(label, Set.of(label)).stream())
                .toList();
    }
}
