package org.fctsp.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The packaged worker as a child process, with its HTTP port on loopback. */
public final class WorkerProcess implements AutoCloseable {
    private static final Duration MAX_START_UP = Duration.ofSeconds(90);

    private final Process process;
    private final Path log;
    private final int port;

    /** The command is that of {@link #packaged}, or any other that starts a worker. */
    public WorkerProcess(List<String> command, Map<String, String> environment, Path log) throws IOException {
        this.log = log;
        port = Ports.free();
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // Settings meant for the user's own cluster must not send this worker there.
        builder.environment().keySet().removeIf(name -> name.matches("(KAFKA|MP_MESSAGING|QUARKUS|FCTSP_TOPICS)_.*"));
        builder.environment().putAll(environment);
        builder.environment()
                .putAll(Map.of("QUARKUS_HTTP_HOST", "127.0.0.1", "QUARKUS_HTTP_PORT", Integer.toString(port)));
        builder.directory(
                Objects.requireNonNull(log.toAbsolutePath().getParent()).toFile());
        process = builder.start();
    }

    /** The folder of the unpacked distribution, which the launcher names. */
    public static Path home() {
        return Path.of(System.getProperty("fctsp.home", "target/dist")).toAbsolutePath();
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public static List<String> packaged(String... javaOptions) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:+UseSerialGC"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-jar", home().resolve("worker/quarkus-run.jar").toString()));
        return command;
    }

    public Process process() {
        return process;
    }

    public String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** The body of an HTTP answer of 200; null for any other answer, or none. */
    public @Nullable String get(String path) {
        return answer(path, HttpURLConnection.HTTP_OK);
    }

    /** What a failing probe says; null if it passes, or does not answer. */
    public @Nullable String failure(String probe) {
        return answer("/q/health/" + probe, HttpURLConnection.HTTP_UNAVAILABLE);
    }

    private @Nullable String answer(String path, int status) {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
            connection.setReadTimeout(5000);
            connection.setRequestProperty("Accept", "text/plain, */*");
            int actual = connection.getResponseCode();
            try (InputStream body =
                    actual == HttpURLConnection.HTTP_OK ? connection.getInputStream() : connection.getErrorStream()) {
                return actual == status && body != null ? new String(body.readAllBytes(), UTF_8) : null;
            }
        } catch (IOException noAnswer) {
            return null;
        }
    }

    /** The sum of the series whose names and labels begin with this text. */
    public double metric(String prefix) {
        return Objects.requireNonNullElse(get("/q/metrics"), "")
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    public boolean isReady() {
        return get("/q/health/ready") != null;
    }

    public void awaitReady() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(MAX_START_UP);
        while (!isReady()) {
            if (process.waitFor(50, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
                throw new IOException("The worker did not become ready. Its log says: "
                        + log().lines()
                                .filter(line -> !line.startsWith("\t"))
                                .limit(8)
                                .collect(Collectors.joining(" | ")));
            }
        }
    }

    /** Ends it at once. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
