package org.fctsp.worker;

import io.smallrye.config.SmallRyeConfig;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.spi.Converter;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.config.Guarantee;
import org.fctsp.worker.config.WholeNumber;
import org.fctsp.worker.config.WorkerConfig;
import org.jspecify.annotations.Nullable;

/** The worker's configuration. */
public record Settings(
        int slots,
        int maxJobs,
        int maxThreads,
        String group,
        String instanceId,
        TopicNames topics,
        int partitions,
        Limits limits,
        boolean exactlyOnce,
        long sessionMs,
        long warmUpMs,
        long topicCheckMs) {
    private static final long MIN_TOPIC_CHECK_MS = 1000;
    private static final long MAX_TOPIC_CHECK_MS = 15_000;
    private static final int JOBS_PER_SLOT = 4;
    private static final int WARM_UP_MS = 4000;
    private static final int MAX_DEFAULT_THREADS = 8;
    static final int DEFAULT_SESSION_MS = 10_000;

    static Settings from(WorkerConfig own, Config config) {
        Function<String, @Nullable String> lookup =
                name -> config.getOptionalValue(name, String.class).orElse(null);
        int cores = Runtime.getRuntime().availableProcessors();
        int slots = own.slots().orElse(cores);
        int maxJobs = own.maxJobs().orElse(JOBS_PER_SLOT * slots);
        if (maxJobs < slots) {
            throw new IllegalArgumentException(
                    "FCTSP_MAX_JOBS is " + maxJobs + ", which would leave slots empty; give " + slots + " or more.");
        }
        // A native binary is compiled already, and needs no warm-up.
        boolean isNative = System.getProperty("org.graalvm.nativeimage.imagecode") != null;
        long metadataAgeMs = config.getValue("kafka.metadata.max.age.ms", Long.class);
        return new Settings(
                slots,
                maxJobs,
                own.maxThreads().orElse(Math.min(cores, MAX_DEFAULT_THREADS)),
                own.group(),
                ofRequestChannel(config, "group.instance.id", text -> text.isEmpty() ? null : text)
                        .orElse(""),
                TopicNames.from(lookup),
                own.partitions().orElse(TopicSetup.DEFAULT_PARTITIONS),
                Limits.from(lookup),
                own.delivery().equals(Optional.of(Guarantee.EXACTLY_ONCE)),
                sessionMs(config),
                isNative ? 0 : own.warmUpMs().orElse(WARM_UP_MS),
                Math.max(MIN_TOPIC_CHECK_MS, Math.min(MAX_TOPIC_CHECK_MS, metadataAgeMs)));
    }

    /** Our own settings by the names of their variables, however they were given. A variable's text is taken as it is. */
    static Map<String, String> asVariables(Config config) {
        Map<String, String> variables = new HashMap<>(System.getenv());
        for (String name : config.getPropertyNames()) {
            if (name.startsWith("fctsp.") && !variables.containsKey(Limits.variable(name))) {
                config.getOptionalValue(name, String.class)
                        .ifPresent(value -> variables.put(Limits.variable(name), value));
            }
        }
        return variables;
    }

    /** The group also drops a member that has not polled for its poll interval. */
    static long sessionMs(Config config) {
        WholeNumber.Positive whole = new WholeNumber.Positive();
        return Math.min(
                ofRequestChannel(config, "session.timeout.ms", whole).orElse(DEFAULT_SESSION_MS),
                ofRequestChannel(config, "max.poll.interval.ms", whole).orElse(Integer.MAX_VALUE));
    }

    /** A setting of the request consumer, from the places where SmallRye looks for it, in its order. */
    static <T> Optional<T> ofRequestChannel(Config config, String name, Converter<T> converter) {
        return Stream.of("mp.messaging.incoming.requests.", "mp.messaging.connector.smallrye-kafka.", "kafka.")
                .flatMap(prefix ->
                        config.unwrap(SmallRyeConfig.class).getOptionalValue(prefix + name, converter).stream())
                .findFirst();
    }
}
