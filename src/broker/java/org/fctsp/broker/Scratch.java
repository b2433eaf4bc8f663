package org.fctsp.broker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder and the things that run in it, all of which go when the work ends or the process is stopped. */
public final class Scratch implements AutoCloseable {
    private final Path folder;
    private final Deque<Runnable> cleanUps = new ArrayDeque<>();

    public Scratch() throws IOException {
        folder = Files.createTempDirectory("fctsp-");
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public Path folder() {
        return folder;
    }

    public synchronized LocalBroker startBroker(int port, Path data) throws IOException {
        LocalBroker broker = new LocalBroker(port, data, Map.of());
        cleanUps.push(broker::close);
        return broker;
    }

    public WorkerProcess startWorker(Map<String, String> environment, String... javaOptions) throws IOException {
        return startWorker(WorkerProcess.packaged(javaOptions), environment);
    }

    public synchronized WorkerProcess startWorker(List<String> command, Map<String, String> environment)
            throws IOException {
        WorkerProcess worker = new WorkerProcess(command, environment, Files.createTempFile(folder, "worker", ".log"));
        cleanUps.push(worker::close);
        return worker;
    }

    @Override
    public synchronized void close() {
        while (!cleanUps.isEmpty()) {
            cleanUps.pop().run();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException alreadyGone) {
            // Closed before, by the work itself.
        }
    }
}
