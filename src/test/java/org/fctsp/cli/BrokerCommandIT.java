package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.ExitCode;

@Tag("faults")
class BrokerCommandIT {
    @TempDir
    Path folder;

    private Process startBroker(int port) throws IOException {
        Path log = Files.createTempFile(folder, "broker", ".log");
        Process broker = new ProcessBuilder(
                        WorkerProcess.home().resolve("bin/fctsp").toString(),
                        "broker",
                        "--port",
                        "" + port,
                        "--data",
                        folder.resolve("data").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Site.await("the broker").until(() -> Files.readString(log).contains("Kafka is ready on 127.0.0.1:" + port));
        } catch (RuntimeException never) {
            broker.destroyForcibly();
            throw never;
        }
        return broker;
    }

    private static Outcome submit(int port) {
        return Outcome.ofCli(
                "", "submit", "examples/van.json", "--no-wait", "--json", "--bootstrap", "127.0.0.1:" + port);
    }

    @Test
    void itKeepsItsRecordsOverARestartAndASubmitSaysWhenItIsAway() throws Exception {
        int port = Ports.free();
        for (int offset = 0; offset < 2; offset++) {
            Process broker = startBroker(port);
            try {
                Outcome sent = submit(port).succeeded();

                assertThat(sent.out()).isEmpty();
                assertThat(sent.err()).containsPattern("as job \\d+:" + offset + "\\.");
            } finally {
                broker.destroy();
                broker.waitFor();
            }
        }

        Outcome away = submit(port);

        assertThat(away.status()).isEqualTo(ExitCode.SOFTWARE);
        assertThat(away.err()).contains("error: Kafka", "that the broker is up");
    }
}
