package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.RequestReader;
import org.fctsp.format.json.RequestWriter;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.worker.kafka.TopicSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Mixed requests under seeded faults. It is short by default; see docs/operations.md for the long run. */
class FaultRunIT {
    private static final boolean LONG = Boolean.getBoolean("faults.long");
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int REQUESTS = LONG ? 1200 : 300;
    private static final int ROUNDS = LONG ? 4 : 1;

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Map<String, Request> valid = new HashMap<>();
    private final List<WorkerProcess> workers = new ArrayList<>();
    private int sent;
    private LocalBroker broker;
    private Site site;

    private enum Fault {
        JOIN,
        KILL,
        TERMINATE,
        FREEZE,
        RESTART_BROKER
    }

    @Test
    @Timeout(value = 40, unit = TimeUnit.MINUTES)
    void losesNothing(@TempDir Path data) throws Exception {
        int port = Ports.free();
        broker = new LocalBroker(port, data, Map.of());
        try (Site opened = new Site(broker.bootstrap())) {
            site = opened;
            site.environment.putAll(Map.of("KAFKA_SESSION_TIMEOUT_MS", "6000"));
            workers.addAll(List.of(site.launch(), site.launch()));
            if (LONG) {
                send(Requests.round(2000, 70_000));
            }
            int faults = ROUNDS * Fault.values().length;
            for (int round = 0; round < ROUNDS; round++) {
                for (int fault : Shuffle.permutation(Fault.values().length, random)) {
                    for (int i = 0; i < REQUESTS / faults; i++) {
                        send(mixedRequest());
                    }
                    strike(Fault.values()[fault], port, data);
                }
            }
            for (int i = 0; i < 4 && site.lag() > 0; i++) {
                // The long run's backlog outlasts one wait, so it is waited for as long as it keeps shrinking.
                long lag = site.lag();
                Site.await("the lag to halve").until(() -> site.lag() <= lag / 2);
            }
            site.awaitDrained();
            assertNothingWentWrong();
        } finally {
            broker.close();
        }
    }

    private byte[] mixedRequest() {
        int dice = random.nextInt(100);
        if (dice < 8) {
            return Arrays.copyOf(Requests.square(), random.nextInt(60));
        }
        if (dice < 12) {
            return Requests.round(500 + random.nextInt(500), 1200);
        }
        Options options = new Options.Builder()
                .timeLimitMs(10L + random.nextInt(60))
                .progressIntervalMs(10)
                .build();
        return RequestWriter.write(new Request(
                null, Problems.any(random.nextLong(), 1 + random.nextInt(60)), options, List.of(), null, List.of()));
    }

    private void send(byte[] request) throws InterruptedException {
        String id = "r" + sent++;
        if (Envelope.of(request, Limits.DEFAULTS).fault() == null) {
            valid.put(id, RequestReader.read(request, Limits.DEFAULTS).toRequest());
        }
        site.send(random.nextInt(Site.PARTITIONS), id, request);
    }

    /** Strikes a worker that is in the middle of a job, if there is still work. */
    private void strike(Fault fault, int port, Path data) throws Exception {
        Site.await("a busy worker")
                .until(() -> workers.stream().anyMatch(worker -> worker.metric("fctsp_jobs_running") > 0)
                        || site.lag() == 0);
        WorkerProcess victim = workers.stream()
                .filter(worker -> worker.metric("fctsp_jobs_running") > 0)
                .findFirst()
                .orElse(workers.get(0));
        switch (fault) {
            case JOIN -> workers.add(site.start());
            case KILL, TERMINATE -> {
                Site.signal(fault == Fault.KILL ? "KILL" : "TERM", victim.process());
                assertThat(victim.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
                workers.remove(victim);
                if (workers.size() < 2) {
                    workers.add(site.start());
                }
            }
            case FREEZE -> {
                Set<String> before = members();
                Site.signal("STOP", victim.process());
                Site.await("the group to drop the frozen worker")
                        .until(() -> !members().containsAll(before));
                Site.signal("CONT", victim.process());
            }
            case RESTART_BROKER -> {
                broker.close();
                broker = new LocalBroker(port, data, Map.of());
            }
        }
    }

    private Set<String> members() throws InterruptedException {
        return TopicSetup.get(
                        site.admin.describeConsumerGroups(List.of(site.group)).all())
                .get(site.group)
                .members()
                .stream()
                .map(member -> member.consumerId())
                .collect(Collectors.toSet());
    }

    private void assertNothingWentWrong() {
        Map<String, List<Event>> byId = site.records(site.topics.results()).stream()
                .map(record -> EventJson.read(record.value()))
                .collect(Collectors.groupingBy(Event::id));
        Map<String, Integer> counts = new TreeMap<>(
                Map.of("lost", 0, "invalid tours", 0, "rising costs", 0, "differing finals", 0, "wrong outcomes", 0));
        int repeatedFinals = 0;
        int lateEvents = 0;
        for (int i = 0; i < sent; i++) {
            Request request = valid.get("r" + i);
            List<Event> events = byId.getOrDefault("r" + i, List.of());
            List<Event> finals = events.stream().filter(Event::isFinal).toList();
            counts.merge("lost", finals.isEmpty() ? 1 : 0, Integer::sum);
            counts.merge("differing finals", finals.stream().distinct().count() > 1 ? 1 : 0, Integer::sum);
            counts.merge(
                    "wrong outcomes",
                    finals.stream().allMatch(last -> isRightOutcome(request, last)) ? 0 : 1,
                    Integer::sum);
            repeatedFinals += Math.max(0, finals.size() - 1);
            double least = Double.POSITIVE_INFINITY;
            long sequence = 0;
            for (Event event : events) {
                boolean late = event.sequence() <= sequence;
                lateEvents += late && !event.isFinal() ? 1 : 0;
                sequence = Math.max(sequence, event.sequence());
                if (event.route() != null) {
                    counts.merge("invalid tours", isTrue(request.problem(), event.route()) ? 0 : 1, Integer::sum);
                    counts.merge("rising costs", !late && event.route().cost() > least ? 1 : 0, Integer::sum);
                    least = Math.min(least, event.route().cost());
                }
            }
        }
        System.out.println("Fault run, seed " + SEED + ": " + sent + " requests, " + counts + ", repeated finals "
                + repeatedFinals + ", late events " + lateEvents + ", lag 0");
        assertThat(counts.values()).as(counts.toString()).containsOnly(0);
        if (LONG) {
            assertThat(site.awaitFinal("r0").elapsedMs()).isGreaterThanOrEqualTo(70_000);
        }
    }

    private static boolean isRightOutcome(Request request, Event last) {
        if (request == null) {
            return last.status() == Event.Status.REJECTED;
        }
        return last.status() == Event.Status.COMPLETED
                || (request.problem().forbidsLegs() && last.error().code() == ErrorCode.NO_FEASIBLE_TOUR);
    }

    private static boolean isTrue(Problem problem, Event.Route route) {
        int[] tour = route.tour().stream().mapToInt(problem.stops()::withId).toArray();
        return TourCheck.faults(problem, tour).isEmpty() && TourCheck.cost(problem, tour) == route.cost();
    }
}
