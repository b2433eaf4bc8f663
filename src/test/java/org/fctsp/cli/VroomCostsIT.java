package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fctsp.format.Event;
import org.fctsp.testing.MockOsrm;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command reads its sources from the environment, so it runs in a process of its own. */
class VroomCostsIT {
    @TempDir
    Path folder;

    private Event solve(WebServer osrm, String vehicle, String source) throws IOException, InterruptedException {
        Path request = Files.writeString(
                folder.resolve("vroom.json"),
                ("{'vehicles':[{'id':1,'start':[13,52.4]," + vehicle + "}],'jobs':[{'id':1,'location':[13,52.41]}]}")
                        .replace('\'', '"'));
        ProcessBuilder command =
                new ProcessBuilder("target/dist/bin/fctsp", "solve", request.toString(), "--json", "--costs", source);
        for (String name : List.of("VAN", "BIKE")) {
            command.environment()
                    .putAll(Map.of(
                            "FCTSP_ROUTING_" + name + "_ENGINE", "osrm", "FCTSP_ROUTING_" + name + "_URL", osrm.url()));
        }
        return Outcome.of(command).last();
    }

    @Test
    void theVehiclesSpeedProfileAndFixedCostHoldForNamedCosts() throws IOException, InterruptedException {
        try (WebServer osrm = new WebServer(new MockOsrm(100))) {
            String bike = "'profile':'bike','speed_factor':0.5,'costs':{'fixed':5000,'per_hour':36000}";

            assertThat(solve(osrm, bike, "bike").requireRoute().cost())
                    .isEqualTo(2 * MockOsrm.seconds(13, 52.4, 13, 52.41) + 500);
            assertThat(solve(osrm, bike, "van").error().message()).contains("'bike'", "--costs");
        }
    }
}
