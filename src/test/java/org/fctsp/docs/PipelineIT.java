package org.fctsp.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Shared;
import org.fctsp.testing.Site;
import org.fctsp.testing.TestBroker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/pipelines.md, and holds our output against the independent referee. */
@Tag("tools")
class PipelineIT {
    @TempDir
    Path folder;

    @Test
    void thePagesCommandsWork() throws Exception {
        List<String> commands = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/pipelines.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        try (Site site = new Site(TestBroker.bootstrap(), false)) {
            site.start();
            List<String> printed = new ArrayList<>();
            for (String command : commands) {
                printed.add(Outcome.of(
                                "sh",
                                "-c",
                                command.replace("localhost:9092", TestBroker.bootstrap())
                                        .replace(
                                                "./fctsp",
                                                WorkerProcess.home()
                                                        .resolve("bin/fctsp")
                                                        .toString())
                                        .replace(
                                                "morning.json",
                                                folder.resolve("morning.json").toString()))
                        .succeeded()
                        .out());
            }
            assertThat(printed).hasSize(5);
            assertThat(referee(Path.of("examples/van.json"), printed.get(1))).startsWith("feasible: 2 events");
            assertThat(printed.get(3)).contains("COMPLETED 5062.6");
            assertThat(printed.get(4)).contains("moved: ", " depot");
        }
    }

    @Test
    void theRefereeAcceptsSolveAndSubmit() throws Exception {
        try (Site site = new Site()) {
            site.start();
            for (String name : List.of(
                    "table1/i-25-eil101.tsp.txt",
                    "routes/route-10.json",
                    "days/shift-10.json",
                    "days/full-10.json",
                    "gtsplib/134gr666.gtsp",
                    "dialects/35ftv170.gtsp")) {
                Path instance = Shared.file("data/" + name);
                for (String command : List.of("solve", "submit")) {
                    assertThat(referee(
                                    instance,
                                    site.fctsp(command, instance.toString(), "--json", "--time-limit", "400ms")
                                            .succeeded()
                                            .out()))
                            .startsWith("feasible");
                }
            }
        }
    }

    private String referee(Path instance, String events) throws Exception {
        Path file = Files.writeString(folder.resolve("events.jsonl"), events);
        return Outcome.of(
                        "python3",
                        Shared.file("tools/referee").toString(),
                        "check",
                        instance.toString(),
                        file.toString())
                .succeeded()
                .out();
    }
}
