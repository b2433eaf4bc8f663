package org.fctsp.worker;

import org.eclipse.microprofile.config.Config;
import org.fctsp.problem.RequestException;

/** The settings that are not in {@link Settings}, whose public form is fixed. */
record Tuning(int maxJobs, boolean exactlyOnce, long warmUpMs, long topicCheckMs, String instanceId) {
    private static final long MIN_TOPIC_CHECK_MS = 1000;
    private static final long MAX_TOPIC_CHECK_MS = 15_000;
    private static final int JOBS_PER_SLOT = 4;
    private static final int WARM_UP_MS = 4000;

    static Tuning from(Config config, Settings settings) {
        int maxJobs = Settings.positive(config, "fctsp.max-jobs", JOBS_PER_SLOT * settings.slots());
        if (maxJobs < settings.slots()) {
            throw new IllegalArgumentException("FCTSP_MAX_JOBS is " + maxJobs + ", which would leave slots empty; give "
                    + settings.slots() + " or more.");
        }
        long metadataAgeMs = config.getValue("kafka.metadata.max.age.ms", Long.class);
        return new Tuning(
                maxJobs,
                isExactlyOnce(config),
                warmUpMs(config),
                Math.max(MIN_TOPIC_CHECK_MS, Math.min(MAX_TOPIC_CHECK_MS, metadataAgeMs)),
                config.getOptionalValue("mp.messaging.incoming.requests.group.instance.id", String.class)
                        .or(() -> config.getOptionalValue("kafka.group.instance.id", String.class))
                        .orElse(""));
    }

    private static boolean isExactlyOnce(Config config) {
        String delivery =
                config.getOptionalValue("fctsp.delivery", String.class).orElse("at-least-once");
        if (!delivery.matches("at-least-once|exactly-once")) {
            throw new IllegalArgumentException(
                    "FCTSP_DELIVERY is " + RequestException.quote(delivery) + "; give at-least-once or exactly-once.");
        }
        return delivery.equals("exactly-once");
    }

    /** A native binary is compiled already. */
    private static long warmUpMs(Config config) {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null
                ? 0
                : Settings.whole(config, "fctsp.warm-up-ms", WARM_UP_MS, 0);
    }
}
