package org.fctsp.worker.topics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fctsp.format.Limits;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Asks the broker about the five topics every few seconds: whether it answers, whether they are there, and whether this
 * worker may use them. It creates those that are missing.
 */
public final class TopicMonitor {
    private static final Logger LOG = Logger.getLogger(TopicMonitor.class);
    private static final int TIMEOUT_MS = 3000;
    /** Whoever deletes a topic has this long to make it again in their own way. */
    private static final long RECREATE_AFTER_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long AFTER_CREATION_MS = 200;

    private final Clients clients;
    private final TopicNames topics;
    private final Limits limits;
    private final int partitions;
    private final Health health;
    private final Map<String, Watched> watched = new LinkedHashMap<>();
    private volatile @Nullable Admin connected;

    private static final class Watched {
        final Health.Condition condition;
        final Set<AclOperation> needs = EnumSet.noneOf(AclOperation.class);
        volatile @Nullable TopicDescription latest;
        long seenNanos;

        Watched(Health.Condition condition) {
            this.condition = condition;
        }
    }

    public TopicMonitor(Clients clients, TopicNames topics, Limits limits, int partitions, Health health) {
        this.clients = clients;
        this.topics = topics;
        this.limits = limits;
        this.partitions = partitions;
        this.health = health;
        Stream.of(topics.requests(), topics.control(), topics.checkpoints())
                .forEach(topic -> watch(topic, AclOperation.READ));
        Stream.of(topics.results(), topics.deadLetters(), topics.checkpoints())
                .forEach(topic -> watch(topic, AclOperation.WRITE));
    }

    private void watch(String topic, AclOperation need) {
        watched.computeIfAbsent(topic, unused -> new Watched(health.condition()))
                .needs
                .add(need);
    }

    public boolean isBrokerReachable() {
        return connected != null;
    }

    /** The topic's id when it was last seen, which changes if it is deleted and made again. */
    public @Nullable Uuid id(String topic) {
        TopicDescription latest = latest(topic);
        return latest == null ? null : latest.topicId();
    }

    /** The topic as it was last seen; null if it never was. */
    public @Nullable TopicDescription latest(String topic) {
        return Objects.requireNonNull(watched.get(topic)).latest;
    }

    /** Asks the broker for the topic's id now. */
    public Uuid fetchId(String topic) throws InterruptedException {
        Admin admin = connected;
        if (admin == null) {
            throw new KafkaException("The broker is not reachable");
        }
        return TopicSetup.idOf(admin, topic);
    }

    /** Runs until told to stop, and calls back after each check that the broker answers. */
    public void run(long periodMs, BooleanSupplier stopped, Runnable afterCheck) {
        Retry.untilDone(health, Cause.BROKER, "Reaching the broker", stopped, unreachable -> {
            Admin admin = clients.admin();
            try {
                while (!stopped.getAsBoolean()) {
                    boolean created = checkPatiently(admin);
                    connected = admin;
                    unreachable.clear();
                    if (!created) {
                        afterCheck.run();
                    }
                    Thread.sleep(created ? AFTER_CREATION_MS : periodMs);
                }
            } finally {
                connected = null;
                admin.close(Duration.ZERO);
            }
        });
    }

    /** Tries again after a timeout, since one may be only a slow broker or a pause of this JVM. */
    private boolean checkPatiently(Admin admin) throws InterruptedException {
        try {
            return check(admin);
        } catch (TimeoutException once) {
            return check(admin);
        }
    }

    /** Returns whether it created any topic. */
    private boolean check(Admin admin) throws InterruptedException {
        Map<String, ? extends Future<TopicDescription>> answers = admin.describeTopics(
                        watched.keySet(),
                        new DescribeTopicsOptions()
                                .includeAuthorizedOperations(true)
                                .timeoutMs(TIMEOUT_MS))
                .topicNameValues();
        List<Watched> toCreate = new ArrayList<>();
        boolean anyNew = false;
        for (Map.Entry<String, Watched> entry : watched.entrySet()) {
            Watched topic = entry.getValue();
            try {
                TopicDescription found = await(Objects.requireNonNull(answers.get(entry.getKey())));
                anyNew |= !found.topicId().equals(id(found.name()));
                topic.latest = found;
                topic.seenNanos = System.nanoTime();
                judge(topic, found);
            } catch (UnknownTopicOrPartitionException missing) {
                if (topic.latest == null || System.nanoTime() - topic.seenNanos > RECREATE_AFTER_NANOS) {
                    toCreate.add(topic);
                } else {
                    topic.condition.raise(Cause.TOPIC, "The topic " + entry.getKey() + " has been deleted");
                }
            } catch (TopicAuthorizationException denied) {
                topic.condition.raise(Cause.TOPIC, "This worker has no rights to the topic " + entry.getKey());
            } catch (InvalidTopicException invalid) {
                topic.condition.raise(Cause.TOPIC, "Kafka does not allow a topic named " + entry.getKey());
            }
        }
        if (anyNew) {
            TopicSetup.misconfigurations(admin, topics, limits).forEach(LOG::warn);
        }
        return !toCreate.isEmpty() && create(admin, toCreate);
    }

    /** The client first asks for the brokers, and for that it ignores the call's own timeout. */
    private static TopicDescription await(Future<TopicDescription> answer) throws InterruptedException {
        try {
            return answer.get(TIMEOUT_MS, TimeUnit.MILLISECONDS);
        } catch (java.util.concurrent.TimeoutException late) {
            throw new TimeoutException("No answer came in " + TIMEOUT_MS + " ms");
        } catch (ExecutionException failure) {
            return TopicSetup.get(answer);
        }
    }

    private boolean create(Admin admin, List<Watched> missing) throws InterruptedException {
        try {
            TopicSetup.createMissing(admin, topics, limits, partitions, LOG::warn);
            return true;
        } catch (KafkaException refused) {
            missing.forEach(topic -> topic.condition.raise(Cause.TOPIC, Failures.describe(refused)));
            return false;
        }
    }

    private static void judge(Watched topic, TopicDescription found) {
        Set<AclOperation> denied = EnumSet.copyOf(topic.needs);
        Set<AclOperation> allowed = found.authorizedOperations();
        // If the broker describes the topic but does not list Describe, it does not report rights at all.
        denied.removeAll(allowed == null || !allowed.contains(AclOperation.DESCRIBE) ? topic.needs : allowed);
        if (denied.contains(AclOperation.WRITE)) {
            topic.condition.raise(Cause.WRITE, "This worker may not write to the topic " + found.name());
        } else if (denied.contains(AclOperation.READ)) {
            topic.condition.raise(Cause.READ, "This worker may not read the topic " + found.name());
        } else if (found.partitions().stream()
                .anyMatch(partition ->
                        partition.leader() == null || partition.leader().isEmpty())) {
            topic.condition.raise(Cause.TOPIC, "A partition of the topic " + found.name() + " has no leader");
        } else {
            topic.condition.clear();
        }
    }
}
