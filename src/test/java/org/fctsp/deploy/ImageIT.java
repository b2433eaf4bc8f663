package org.fctsp.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.TestBroker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Builds the JVM image on the base that -Dimage.base names, and solves through it as a pod would run it. */
@Tag("tools")
@EnabledIfSystemProperty(named = "image.base", matches = ".+", disabledReason = "It needs Docker and -Dimage.base")
class ImageIT {
    @Test
    void solvesAsANonRootUserOnAReadOnlyFileSystem() throws Exception {
        String name = "fctsp-test-" + ProcessHandle.current().pid();
        ProcessBuilder build = new ProcessBuilder(
                "docker",
                "build",
                "-f",
                "deploy/Dockerfile.jvm",
                "--build-arg",
                "BASE=" + System.getProperty("image.base"),
                "-t",
                name,
                ".");
        build.environment().put("DOCKER_BUILDKIT", "0");
        Outcome.of(build).succeeded();
        try (Site site = new Site()) {
            List<String> run = new ArrayList<>(List.of(
                    "docker",
                    "run",
                    "--name",
                    name,
                    "--network",
                    "container:" + TestBroker.containerId(),
                    "--read-only",
                    "--tmpfs",
                    "/tmp:exec",
                    "--cap-drop",
                    "ALL"));
            Stream.concat(site.environment.keySet().stream(), Stream.of("QUARKUS_HTTP_HOST", "QUARKUS_HTTP_PORT"))
                    .forEach(variable -> run.addAll(List.of("-e", variable)));
            run.add(name);
            site.launch(run, "KAFKA_BOOTSTRAP_SERVERS=localhost:9093");
            site.send(0, "square", Requests.square());
            assertThat(site.awaitFinal("square").route().cost()).isEqualTo(14);
            assertThat(Outcome.of("docker", "exec", name, "/bin/bash", "-c", "echo $UID")
                            .succeeded()
                            .out())
                    .isEqualTo("10001\n");
            assertThat(Outcome.of(
                                    "docker",
                                    "run",
                                    "--rm",
                                    "--network",
                                    "none",
                                    "-e",
                                    "JAVA_TOOL_OPTIONS=-XX:+UseG1GC -XX:MaxRAMPercentage=40 -XX:+PrintFlagsFinal",
                                    name,
                                    "--help")
                            .succeeded()
                            .out())
                    .containsPattern("UseG1GC += true")
                    .containsPattern("MaxRAMPercentage += 40")
                    .containsPattern("ExitOnOutOfMemoryError += true");
        } finally {
            Outcome.of("docker", "rm", "-f", name);
            Outcome.of("docker", "rmi", name);
        }
    }
}
