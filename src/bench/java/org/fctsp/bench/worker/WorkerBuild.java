package org.fctsp.bench.worker;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.problem.UsageException;

/** The packaged jar or a native binary, each with the same heap. */
public record WorkerBuild(String name, List<String> command) {
    private static final String HEAP = "-Xmx512m";

    public static WorkerBuild jvm() {
        // Without the second option a full collection leaves some dead objects in place, which would look like growth.
        return new WorkerBuild("JVM", WorkerProcess.packaged(HEAP, "-XX:MarkSweepDeadRatio=0"));
    }

    public static WorkerBuild ofBinary(Path binary) {
        if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
            throw new UsageException(binary + " is not a program; give the native worker's binary.");
        }
        return new WorkerBuild("Native", List.of(binary.toAbsolutePath().toString(), HEAP));
    }
}
