package org.fctsp.bench.worker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.kafka.TopicSetup;

/** Sends a burst to a deployment at zero, and starts and stops real workers as its autoscaler would. */
public final class ScaleBench {
    private static final int STOPS = 150;
    private static final Duration STEP = Duration.ofMillis(100);
    private static final Duration MAX_RUN = Duration.ofMinutes(20);

    /** The speed-up is how many of the autoscaler's seconds pass in a real one; jobs and workers keep real time */
    public record Plan(Autoscaler.Settings settings, int maxWorkers, double speedUp, int requests, long jobMs) {}

    private final Plan plan;
    private final WorkerBuild build;
    private final Deployment deployment;
    private final Admin admin;
    private final String group;
    private final Deque<WorkerProcess> workers = new ArrayDeque<>();
    private final Set<String> unanswered = new HashSet<>();
    private final Map<String, Double> firstEventSeconds = new HashMap<>();
    private Map<String, Set<TopicPartition>> assignment = Map.of();
    private int rebalances;
    private int peakWorkers;
    private int finalEvents;
    private double answeredSeconds;

    private ScaleBench(Plan plan, WorkerBuild build, Deployment deployment, Admin admin, String group) {
        this.plan = plan;
        this.build = build;
        this.deployment = deployment;
        this.admin = admin;
        this.group = group;
    }

    public static String run(Scratch scratch, LocalBroker broker, WorkerBuild build, Plan plan)
            throws IOException, InterruptedException {
        String group = "scale-" + build.name();
        try (Deployment deployment = new Deployment(scratch, broker, group, Map.of());
                Admin admin = broker.clients().admin()) {
            // As a first deployment's pod does, before it is scaled to zero.
            deployment.launch(build, 1).awaitReady();
            deployment.stopWorkers();
            ScaleBench bench = new ScaleBench(plan, build, deployment, admin, group);
            return bench.summary(bench.burst());
        }
    }

    /** Returns the seconds until there is no worker again. */
    private double burst() throws IOException, InterruptedException {
        Autoscaler autoscaler = new Autoscaler(plan.settings, plan.maxWorkers);
        // The worst case: the burst comes just after a poll.
        autoscaler.replicas(0, 0);
        byte[] request = Deployment.request(DeliveryRound.lasting(STOPS, 1), plan.jobMs, 1);
        long began = System.nanoTime();
        for (int i = 0; i < plan.requests; i++) {
            unanswered.add(deployment.send(request));
        }
        for (double seconds = 0; seconds < MAX_RUN.toSeconds(); ) {
            List<Event> events = deployment.collect(STEP);
            seconds = (System.nanoTime() - began) / 1e9;
            record(events, seconds);
            scaleTo(autoscaler.replicas(seconds * plan.speedUp, lag()));
            countRebalance();
            if (peakWorkers > 0 && workers.isEmpty()) {
                deployment.stopWorkers();
                return seconds;
            }
        }
        throw new IOException("The workers were not back at zero after " + MAX_RUN.toMinutes() + " minutes.");
    }

    private void record(List<Event> events, double seconds) {
        for (Event event : events) {
            firstEventSeconds.putIfAbsent(event.id(), seconds);
            if (event.isFinal()) {
                finalEvents++;
                unanswered.remove(event.id());
                answeredSeconds = seconds;
            }
        }
    }

    /** The newest pods go first, as in Kubernetes. Each has as many slots as the lag that it is meant to take. */
    private void scaleTo(int replicas) throws IOException {
        while (workers.size() < replicas) {
            workers.push(deployment.launch(build, plan.settings.lagThreshold()));
        }
        while (workers.size() > replicas) {
            workers.pop().process().destroy();
        }
        peakWorkers = Math.max(peakWorkers, replicas);
    }

    private long lag() throws InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed =
                TopicSetup.get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        return plan.requests
                - committed.values().stream()
                        .filter(Objects::nonNull)
                        .mapToLong(OffsetAndMetadata::offset)
                        .sum();
    }

    /** Counts each new way in which all the partitions come to be shared out. */
    private void countRebalance() throws InterruptedException {
        Map<String, Set<TopicPartition>> now =
                TopicSetup.get(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                        .flatMap(description -> description.members().stream())
                        .collect(Collectors.toMap(
                                member -> member.consumerId(),
                                member -> member.assignment().topicPartitions()));
        if (now.values().stream().mapToInt(Set::size).sum() == TopicSetup.DEFAULT_PARTITIONS
                && !now.equals(assignment)) {
            assignment = now;
            rebalances++;
        }
    }

    private String summary(double zeroSeconds) throws IOException {
        if (!unanswered.isEmpty()) {
            throw new IOException("The workers went back to zero with " + unanswered.size() + " requests unanswered.");
        }
        double[] waits = firstEventSeconds.values().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "%s: first tour after %.1f s; 95%% had one after %.1f s; all %d answered after %.1f s, "
                        + "with %d final events; "
                        + "at most %d workers, %d rebalances; back at zero after %.1f s",
                build.name(),
                waits[0],
                waits[waits.length * 95 / 100],
                plan.requests,
                answeredSeconds,
                finalEvents,
                peakWorkers,
                rebalances,
                zeroSeconds);
    }
}
