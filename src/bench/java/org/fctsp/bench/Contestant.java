package org.fctsp.bench;

import java.io.IOException;
import org.fctsp.bench.instances.Instance;

/** A solver in a benchmark. */
interface Contestant {
    String name();

    /** It may stop once it has the target cost. */
    Run run(Instance instance, long seed, long timeLimitMs, double target) throws IOException, InterruptedException;
}
