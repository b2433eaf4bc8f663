package org.fctsp.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.MockOsrm;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each solve and check that the manual shows, as it is written, in the order of its page. */
@Tag("tools")
class CommandsIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/cli.md", "docs/files.md", "docs/costs.md"})
    void eachOneSucceeds(String page, @TempDir Path folder) throws IOException, InterruptedException {
        Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
        Files.createSymbolicLink(
                folder.resolve("fctsp"),
                WorkerProcess.home().resolve("bin/fctsp").toAbsolutePath());
        List<String> commands = BLOCK.matcher(Files.readString(Path.of(page)))
                .results()
                .flatMap(block -> block.group(1).replace("\\\n", "").lines())
                .filter(line -> line.matches(".*\\./fctsp (solve|check) .*"))
                .toList();
        assertThat(commands).isNotEmpty();

        try (WebServer osrm = new WebServer(new MockOsrm(100))) {
            for (String command : commands) {
                Outcome.of(new ProcessBuilder("sh", "-c", command.replace("http://localhost:5000", osrm.url()))
                                .directory(folder.toFile()))
                        .succeeded();
            }
        }
    }
}
