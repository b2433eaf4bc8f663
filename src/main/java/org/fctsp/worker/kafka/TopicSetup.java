package org.fctsp.worker.kafka;

import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.fctsp.format.Limits;

/**
 * Creates the topics that are missing, and names what is wrong with those that exist.
 *
 * @deprecated it is not meant for users; workers and {@code FctspClient} do both by themselves
 */
@Deprecated
public final class TopicSetup {
    public static final int DEFAULT_PARTITIONS = org.fctsp.kafka.internal.TopicSetup.DEFAULT_PARTITIONS;

    private TopicSetup() {}

    public static void createMissing(Admin admin, Topics topics, Limits limits, int partitions)
            throws InterruptedException {
        createMissing(admin, topics, limits, partitions, warning -> {});
    }

    public static void createMissing(
            Admin admin, Topics topics, Limits limits, int partitions, Consumer<String> warnings)
            throws InterruptedException {
        org.fctsp.kafka.internal.TopicSetup.createMissing(admin, topics.toNames(), limits, partitions, warnings);
    }

    public static List<String> misconfigurations(Admin admin, Topics topics, Limits limits)
            throws InterruptedException {
        return org.fctsp.kafka.internal.TopicSetup.misconfigurations(admin, topics.toNames(), limits);
    }

    public static <T> T get(Future<T> call) throws InterruptedException {
        return org.fctsp.kafka.internal.TopicSetup.get(call);
    }
}
