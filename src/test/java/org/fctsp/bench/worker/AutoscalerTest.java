package org.fctsp.bench.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class AutoscalerTest {
    /** Each second at which the pods change, and their new count. */
    private static Map<Integer, Integer> changes(IntToLongFunction lagAt) {
        Autoscaler autoscaler = new Autoscaler(new Autoscaler.Settings(12, 5, 120, 2, 0, 4, 120, 25, 30), 100);
        Map<Integer, Integer> changes = new TreeMap<>();
        for (int second = 0, pods = 0; second < 1000; second++) {
            int now = autoscaler.replicas(second, lagAt.applyAsLong(second));
            if (now != pods) {
                changes.put(second, now);
                pods = now;
            }
        }
        return changes;
    }

    @Test
    void aBurstWakesOnePodThenMoreAndAllGoAfterTheCooldown() {
        assertThat(changes(second -> second > 0 && second <= 100 ? 500 : 0))
                .isEqualTo(Map.of(5, 1, 15, 5, 30, 10, 45, 12, 220, 0));
    }

    @Test
    void aLongJobKeepsOnePodWhileTheOthersGoByQuarters() {
        assertThat(changes(second -> second <= 100 ? 500 : 1).values()).containsExactly(5, 10, 12, 9, 6, 4, 3, 2, 1);
    }

    @Test
    void theNumbersAreTheManifests() throws IOException {
        String manifest = Files.readString(Path.of("k8s/components/keda/scaled-object.yaml"));

        assertThat(Autoscaler.Settings.of(manifest.replace("Count: 12", "Count: 7"))
                        .maxReplicas())
                .isEqualTo(7);
        assertThatThrownBy(() -> Autoscaler.Settings.of(manifest + manifest)).hasMessageContaining("2 times");
    }
}
