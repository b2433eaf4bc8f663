package org.fctsp.worker;

import java.util.function.Function;
import org.eclipse.microprofile.config.Config;
import org.fctsp.format.Limits;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.kafka.TopicSetup;
import org.fctsp.worker.kafka.Topics;
import org.jspecify.annotations.Nullable;

/** The worker's configuration. */
public record Settings(
        int slots, int maxThreads, String group, Topics topics, int partitions, Limits limits, long sessionMs) {
    private static final int MAX_DEFAULT_THREADS = 8;
    static final int DEFAULT_SESSION_MS = 10_000;

    static Settings from(Config config) {
        Function<String, @Nullable String> lookup =
                name -> config.getOptionalValue(name, String.class).orElse(null);
        int cores = Runtime.getRuntime().availableProcessors();
        return new Settings(
                positive(config, "fctsp.slots", cores),
                positive(config, "fctsp.max-threads", Math.min(cores, MAX_DEFAULT_THREADS)),
                config.getValue("fctsp.group", String.class),
                Topics.from(lookup),
                positive(config, "fctsp.topics.partitions", TopicSetup.DEFAULT_PARTITIONS),
                Limits.from(lookup),
                positive(config, "kafka.session.timeout.ms", DEFAULT_SESSION_MS));
    }

    static int positive(Config config, String name, int fallback) {
        return whole(config, name, fallback, 1);
    }

    static int whole(Config config, String name, int fallback, int min) {
        String text = config.getOptionalValue(name, String.class).orElse(Integer.toString(fallback));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min) {
            throw new IllegalArgumentException(Limits.variable(name) + " is " + RequestException.quote(text)
                    + "; give a whole number from " + min + " up.");
        }
        return Integer.parseInt(text);
    }
}
