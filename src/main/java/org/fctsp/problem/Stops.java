package org.fctsp.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stops' ids and clusters. Stops and clusters are numbered from 0, in the order of the request. */
public final class Stops {
    /** No stop, or no cluster. */
    public static final int NONE = -1;

    private final List<String> ids;
    private final Map<String, Integer> stopById = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> clusterByLabel = new HashMap<>();
    private final int[] clusterOfStop;

    /** Each stop has a cluster label, which is empty where the stop stands alone. */
    public Stops(List<String> ids, List<String> clusterLabels) {
        if (ids.isEmpty()) {
            throw RequestException.invalid("/stops", "There are no stops; give at least one.");
        }
        this.ids = List.copyOf(ids);
        clusterOfStop = new int[ids.size()];
        for (int stop = 0; stop < ids.size(); stop++) {
            if (stopById.putIfAbsent(ids.get(stop), stop) != null) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/id",
                        "The id " + RequestException.quote(ids.get(stop)) + " is used twice; give each stop its own.");
            }
            String label = clusterLabels.get(stop);
            if (!label.isEmpty() && clusterByLabel.putIfAbsent(label, labels.size()) == null) {
                labels.add(label);
            }
            clusterOfStop[stop] = clusterLabelled(label);
        }
    }

    public int count() {
        return ids.size();
    }

    public String id(int stop) {
        return ids.get(stop);
    }

    public List<String> ids(int[] tour) {
        return Arrays.stream(tour).mapToObj(ids::get).toList();
    }

    /** The stop of that id, or {@link #NONE}. */
    public int withId(String id) {
        return stopById.getOrDefault(id, NONE);
    }

    /** The stop that the request names at the given path. */
    public int require(String id, String path) {
        int stop = withId(id);
        if (stop == NONE) {
            throw RequestException.invalid(
                    path,
                    "No stop has the id " + RequestException.quote(id) + "; use the id of a stop, such as "
                            + RequestException.quote(id(0)) + ".");
        }
        return stop;
    }

    public int clusterCount() {
        return labels.size();
    }

    /** The stop's cluster, or {@link #NONE}. */
    public int clusterOf(int stop) {
        return clusterOfStop[stop];
    }

    /** The label of the stop's cluster, empty if it stands alone. */
    public String labelOf(int stop) {
        return clusterOfStop[stop] == NONE ? "" : labels.get(clusterOfStop[stop]);
    }

    public String label(int cluster) {
        return labels.get(cluster);
    }

    /** The cluster of that label, or {@link #NONE}. */
    public int clusterLabelled(String label) {
        return clusterByLabel.getOrDefault(label, NONE);
    }

    /** The stops by cluster, in the order of each one's first. A stop that stands alone is a block by itself. */
    public List<int[]> blocks(int[] some) {
        Map<Integer, List<Integer>> blocks = new LinkedHashMap<>();
        for (int stop : some) {
            int key = clusterOfStop[stop] == NONE ? clusterCount() + stop : clusterOfStop[stop];
            blocks.computeIfAbsent(key, unused -> new ArrayList<>()).add(stop);
        }
        return blocks.values().stream()
                .map(block -> block.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** The cluster of each run in a tour; a split cluster is listed once for each of its runs. */
    public List<Integer> runs(int[] tour) {
        List<Integer> runs = new ArrayList<>();
        int previous = NONE;
        for (int stop : tour) {
            int cluster = clusterOfStop[stop];
            if (cluster != NONE && cluster != previous) {
                runs.add(cluster);
            }
            previous = cluster;
        }
        return runs;
    }
}
