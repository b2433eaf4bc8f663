package org.fctsp.bench.worker;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fctsp.problem.UsageException;

/**
 * A stand-in for KEDA and the HorizontalPodAutoscaler that it makes. KEDA goes between none and one, and the other
 * from one up. Times are the cluster's seconds.
 */
public final class Autoscaler {
    /** Kubernetes's own defaults: how often it looks, and how far it may scale up each time. */
    private static final int SYNC_SECONDS = 15;

    private static final int DEFAULT_SCALE_UP_PODS = 4;
    private static final double TOLERANCE = 0.1;

    /** A ScaledObject's numbers. */
    public record Settings(
            int maxReplicas,
            int pollingInterval,
            int cooldownPeriod,
            int lagThreshold,
            int activationLagThreshold,
            int scaleUpPods,
            int stabilizationSeconds,
            int scaleDownPercent,
            int scaleDownSeconds) {
        /** Each field must stand once, as in our own manifest. */
        public static Settings of(String yaml) {
            return new Settings(
                    number(yaml, "maxReplicaCount"),
                    number(yaml, "pollingInterval"),
                    number(yaml, "cooldownPeriod"),
                    number(yaml, "lagThreshold"),
                    number(yaml, "activationLagThreshold"),
                    yaml.contains("scaleUp:") ? number(yaml, "type: Pods, value") : DEFAULT_SCALE_UP_PODS,
                    number(yaml, "stabilizationWindowSeconds"),
                    number(yaml, "type: Percent, value"),
                    number(yaml, "type: Percent, value: \\d+, periodSeconds"));
        }

        private static int number(String yaml, String field) {
            List<MatchResult> found = Pattern.compile("(?m)^[^#\n]*\\b" + field + ": \"?(\\d{1,9})")
                    .matcher(yaml)
                    .results()
                    .toList();
            if (found.size() != 1) {
                throw new UsageException(
                        "The ScaledObject has '" + field + "' " + found.size() + " times; give it once.");
            }
            return Integer.parseInt(found.get(0).group(1));
        }
    }

    private final Settings settings;
    private final int maxReplicas;
    private final NavigableMap<Double, Integer> recommended = new TreeMap<>();
    private final NavigableMap<Double, Integer> replicasSince = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, 0));
    private int replicas;
    private double nextPoll;
    private double nextSync;
    private double lastActive;

    /** The limit is that of the machine, if it is below the manifest's. */
    Autoscaler(Settings settings, int limit) {
        this.settings = settings;
        maxReplicas = Math.min(limit, settings.maxReplicas);
    }

    /** The pods that there should be now. */
    int replicas(double now, long lag) {
        if (now >= nextPoll) {
            nextPoll = now + settings.pollingInterval;
            boolean active = lag > settings.activationLagThreshold;
            lastActive = active ? now : lastActive;
            replicas = active ? Math.max(1, replicas) : now - lastActive >= settings.cooldownPeriod ? 0 : replicas;
        }
        if (now >= nextSync) {
            nextSync = now + SYNC_SECONDS;
            replicas = replicas == 0 ? 0 : sync(now, lag);
        }
        if (replicas != replicasSince.lastEntry().getValue()) {
            replicasSince.put(now, replicas);
        }
        return replicas;
    }

    private int sync(double now, long lag) {
        double needed = (double) lag / settings.lagThreshold;
        int wanted = Math.abs(needed / replicas - 1) <= TOLERANCE
                ? replicas
                : (int) Math.max(1, Math.min(maxReplicas, Math.ceil(needed)));
        recommended.put(now, wanted);
        if (wanted >= replicas) {
            return Math.min(wanted, replicas + Math.max(replicas, settings.scaleUpPods));
        }
        int stable = Collections.max(
                recommended.tailMap(now - settings.stabilizationSeconds, true).values());
        int atPeriodStart = Objects.requireNonNull(replicasSince.floorEntry(now - settings.scaleDownSeconds))
                .getValue();
        return Math.min(replicas, Math.max(stable, atPeriodStart * (100 - settings.scaleDownPercent) / 100));
    }
}
