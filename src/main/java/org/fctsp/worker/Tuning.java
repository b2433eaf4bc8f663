package org.fctsp.worker;

import org.eclipse.microprofile.config.Config;

/** The settings that are not in {@link Settings}, whose public form is fixed. */
record Tuning(int maxJobs) {
    private static final int JOBS_PER_SLOT = 4;

    static Tuning from(Config config, Settings settings) {
        int maxJobs = Settings.positive(config, "fctsp.max-jobs", JOBS_PER_SLOT * settings.slots());
        if (maxJobs < settings.slots()) {
            throw new IllegalArgumentException("FCTSP_MAX_JOBS is " + maxJobs + ", which would leave slots empty; give "
                    + settings.slots() + " or more.");
        }
        return new Tuning(maxJobs);
    }
}
