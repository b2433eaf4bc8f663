package org.fctsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fctsp.cli.Cli;
import org.fctsp.cli.io.Terminal;
import org.fctsp.format.Event;
import org.fctsp.format.json.EventJson;

/** What a command printed, and its exit status. */
public record Outcome(int status, String out, String err) {
    /** Runs the command line in this process. */
    public static Outcome ofCli(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Cli.run(
                args,
                new Terminal(
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8),
                        false));
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public static Outcome of(String... command) throws IOException, InterruptedException {
        return of(new ProcessBuilder(command));
    }

    public static Outcome of(ProcessBuilder command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("fctsp-test", ".out");
        Path err = Files.createTempFile("fctsp-test", ".err");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    public Outcome succeeded() {
        assertThat(status).as("the exit status, after: %s%s", out, err).isZero();
        return this;
    }

    public List<Event> events() {
        return out.lines().map(line -> EventJson.read(line.getBytes(UTF_8))).toList();
    }

    public Event last() {
        List<Event> events = events();
        return events.get(events.size() - 1);
    }
}
