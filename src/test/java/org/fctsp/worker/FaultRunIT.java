package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.kafka.TopicSettings;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Audit;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Mixed requests under seeded faults. It is short by default; see docs/operations.md for the long run. */
@Tag("faults")
class FaultRunIT {
    private static final boolean LONG = Boolean.getBoolean("faults.long");
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int REQUESTS = LONG ? 10_000 : 500;
    private static final int ROUNDS = LONG ? 2 : 1;

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Map<String, Request> requests = new HashMap<>();
    /** By route. */
    private final Map<Integer, WorkerProcess> workers = new TreeMap<>();

    private GuardedBroker broker;
    private Site site;

    private enum Fault {
        JOIN,
        KILL,
        TERMINATE,
        FREEZE,
        RESTART_BROKER,
        CUT,
        CUT_REPLIES,
        RESET_CONNECTIONS,
        DENY_WRITES,
        ADD_PARTITIONS
    }

    static Stream<String> modes() {
        String usual = "classic/at-least-once,consumer/exactly-once";
        return Stream.of(System.getProperty(
                        "faults.modes", LONG ? usual + ",consumer/at-least-once,classic/exactly-once" : usual)
                .split(",", -1));
    }

    @ParameterizedTest
    @MethodSource("modes")
    @Timeout(value = 40, unit = TimeUnit.MINUTES)
    void losesNothing(String mode, @TempDir Path data) throws Exception {
        String protocol = mode.substring(0, mode.indexOf('/'));
        String delivery = mode.substring(mode.indexOf('/') + 1);
        try (GuardedBroker guarded = new GuardedBroker(data);
                Site opened = guarded.site()) {
            broker = guarded;
            site = opened;
            GuardedBroker.allowTransactions(site);
            site.environment.putAll(Map.of("KAFKA_GROUP_PROTOCOL", protocol, "FCTSP_DELIVERY", delivery));
            join();
            join();
            if (LONG) {
                send(0, Requests.round(2000, 70_000));
            }
            int faults = ROUNDS * Fault.values().length;
            for (int round = 0; round < ROUNDS; round++) {
                for (int fault : Shuffle.permutation(Fault.values().length, random)) {
                    Site.await("every worker to be ready")
                            .until(() -> workers.values().stream().allMatch(WorkerProcess::isReady)
                                    && site.members().size() == workers.size());
                    int partitions = site.ends(site.topics.requests()).size();
                    for (int i = 0; i < REQUESTS / faults; i++) {
                        send(random.nextInt(partitions), mixedRequest());
                    }
                    stage(Fault.values()[fault]);
                }
            }
            for (long lag = site.lag(); lag > 0; lag = site.lag()) {
                // The long run's backlog outlasts one wait, so it is waited for as long as it keeps shrinking.
                long before = lag;
                Site.await("the lag to fall").until(() -> site.lag() < before);
            }
            site.awaitDrained();
            assertNothingWentWrong(mode, delivery);
        }
    }

    private byte[] mixedRequest() {
        int dice = random.nextInt(100);
        if (dice < 8) {
            return Arrays.copyOf(Requests.square(), random.nextInt(60));
        }
        if (dice < 10) {
            return Requests.lasting(500 + random.nextInt(500), 1200);
        }
        Options options = new Options.Builder()
                .timeLimitMs(10L + random.nextInt(60))
                .progressIntervalMs(10)
                .asGiven(true)
                .build();
        return RequestWriter.write(Request.of(null, Problems.any(random.nextLong(), 1 + random.nextInt(60)), options));
    }

    private void send(int partition, byte[] request) throws InterruptedException {
        String id = "r" + requests.size();
        requests.put(
                id,
                Envelope.of(request, Limits.DEFAULTS).fault() == null
                        ? RequestReader.read(request, Limits.DEFAULTS)
                        : null);
        site.send(partition, id, request);
    }

    private void join() throws Exception {
        int route = IntStream.range(0, GuardedBroker.ROUTES)
                .filter(free -> !workers.containsKey(free))
                .findFirst()
                .orElseThrow();
        broker.route(site, route);
        workers.put(route, site.start());
    }

    /** Picks a worker that is in the middle of a job, if there is still work. */
    private int victim() {
        Supplier<List<Integer>> busy = () -> workers.keySet().stream()
                .filter(route -> workers.get(route).metric("fctsp_jobs_running") > 0)
                .toList();
        Site.await("a busy worker").until(() -> !busy.get().isEmpty() || site.lag() == 0);
        return Stream.concat(busy.get().stream(), workers.keySet().stream())
                .findFirst()
                .orElseThrow();
    }

    private void stage(Fault fault) throws Exception {

        int route = victim();
        WorkerProcess victim = workers.get(route);
        switch (fault) {
            case JOIN -> join();
            case KILL, TERMINATE -> {
                Site.signal(fault == Fault.KILL ? "KILL" : "TERM", victim.process());
                assertThat(victim.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
                workers.remove(route);
                if (workers.size() < 2) {
                    join();
                }
            }
            case FREEZE -> {
                Site.signal("STOP", victim.process());
                awaitReplacement();
                Site.signal("CONT", victim.process());
            }
            case CUT -> {
                broker.proxy(route).hold(true, true);
                awaitReplacement();
                broker.proxy(route).hold(false, false);
            }
            case CUT_REPLIES -> {
                broker.proxy(route).hold(false, true);
                Site.awaitUnready(victim, "broker", "");
                broker.proxy(route).reset();
                broker.proxy(route).hold(false, false);
            }
            case RESET_CONNECTIONS -> broker.proxy(route).reset();
            case RESTART_BROKER -> broker.restart();
            case DENY_WRITES -> denyWrites(route);
            case ADD_PARTITIONS -> {
                for (String topic :
                        TopicSettings.of(site.topics, Limits.DEFAULTS).keySet()) {
                    site.addPartitions(topic, site.ends(topic).size() + 1);
                }
            }
        }
    }

    private void awaitReplacement() {
        Site.await("the group to drop a worker").until(() -> site.members().size() < workers.size());
    }

    private void denyWrites(int route) throws InterruptedException {
        for (String topic : List.of(site.topics.results(), site.topics.deadLetters(), site.topics.checkpoints())) {
            GuardedBroker.grant(site, GuardedBroker.denial(route, topic));
            Site.awaitUnready(workers.get(route), "write", topic);
            GuardedBroker.withdraw(site, GuardedBroker.denial(route, topic));
        }
    }

    private void assertNothingWentWrong(String mode, String delivery) {
        Map<String, Integer> counts = new Audit(site, requests).counts();
        System.out.println("Fault run, " + mode + ", seed " + SEED + ": " + requests.size() + " requests, " + counts);
        counts.keySet()
                .removeIf(what -> what.equals("late events")
                        || (what.startsWith("repeated") && delivery.equals("at-least-once")));
        assertThat(counts.values()).as(counts.toString()).containsOnly(0);
        assertThat(workers.values()).allMatch(worker -> worker.get("/q/health/live") != null);
        if (LONG) {
            assertThat(site.awaitFinal("r0").elapsedMs()).isGreaterThanOrEqualTo(70_000);
        }
    }
}
