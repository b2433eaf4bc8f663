package org.fctsp.worker;

import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.fctsp.worker.internal.config.Guarantee;
import org.fctsp.worker.internal.config.WorkerConfig;

/** The settings that are not in {@link Settings}, which is a released record and so keeps its components. */
record ExtraSettings(int maxJobs, boolean exactlyOnce, long warmUpMs, long topicCheckMs, String instanceId) {
    private static final long MIN_TOPIC_CHECK_MS = 1000;
    private static final long MAX_TOPIC_CHECK_MS = 15_000;
    private static final int JOBS_PER_SLOT = 4;
    private static final int WARM_UP_MS = 4000;

    static ExtraSettings from(WorkerConfig own, Config config, Settings settings) {
        int maxJobs = own.maxJobs().orElse(JOBS_PER_SLOT * settings.slots());
        if (maxJobs < settings.slots()) {
            throw new IllegalArgumentException("FCTSP_MAX_JOBS is " + maxJobs + ", which would leave slots empty; give "
                    + settings.slots() + " or more.");
        }
        long metadataAgeMs = config.getValue("kafka.metadata.max.age.ms", Long.class);
        return new ExtraSettings(
                maxJobs,
                own.delivery().equals(Optional.of(Guarantee.EXACTLY_ONCE)),
                warmUpMs(own),
                Math.max(MIN_TOPIC_CHECK_MS, Math.min(MAX_TOPIC_CHECK_MS, metadataAgeMs)),
                Settings.ofRequestChannel(config, "group.instance.id", text -> text.isEmpty() ? null : text)
                        .orElse(""));
    }

    /** A native binary is compiled already. */
    private static long warmUpMs(WorkerConfig own) {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null
                ? 0
                : own.warmUpMs().orElse(WARM_UP_MS);
    }
}
