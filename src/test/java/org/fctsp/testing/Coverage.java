package org.fctsp.testing;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Passes JaCoCo's agent, if this JVM has it, on to the processes that a test starts. */
final class Coverage {
    static final List<String> AGENT = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> option.startsWith("-javaagent:") && option.contains("jacoco"))
            .toList();

    private Coverage() {}

    /** The agent writes only on an orderly exit. */
    static void flush(Process process) {
        if (!AGENT.isEmpty()) {
            process.destroy();
            process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        }
    }
}
