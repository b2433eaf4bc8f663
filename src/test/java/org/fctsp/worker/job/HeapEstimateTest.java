package org.fctsp.worker.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Limits;
import org.fctsp.format.json.Envelope;
import org.fctsp.solver.proof.BranchAndCut;
import org.fctsp.solver.routes.FleetSearch;
import org.fctsp.testing.Requests;
import org.junit.jupiter.api.Test;

class HeapEstimateTest {
    private static long estimate(String matrix, int vehicles) {
        byte[] request = ("{'schemaVersion':3,'stops':[" + "{},".repeat(99) + "{}]" + matrix
                        + (vehicles == 0 ? "" : ",'vehicles':[" + "{},".repeat(vehicles - 1) + "{}]") + "}")
                .replace('\'', '"')
                .getBytes(UTF_8);
        return HeapEstimate.of(0, Envelope.of(request, Limits.DEFAULTS), 1);
    }

    @Test
    void aFleetsSearchAndEachOfItsVehiclesAreCounted() {
        assertThat(estimate("", 2) - estimate("", 0)).isGreaterThan(FleetSearch.maxBytes(100, 2, 1));
        assertThat(estimate("", 500) - estimate("", 2)).isGreaterThan(498 * 8000);
    }

    @Test
    void theRoutesCopiesOfAMatrixAreCounted() {
        String row = "[" + "1,".repeat(99) + "1]";
        String matrix = ",'matrix':[" + (row + ",").repeat(99) + row + "]";

        assertThat(estimate(matrix, 2) - estimate("", 2)).isGreaterThan(2 * (estimate(matrix, 0) - estimate("", 0)));
    }

    @Test
    void aProofIsCountedAsFarAsThereIsRoom() {
        JobRequest request = new JobRequest(
                new ConsumerRecord<>("requests", 0, 0, null, Requests.round(200, 1000)), Limits.DEFAULTS);
        long withProof = request.footprint(1, Long.MAX_VALUE);
        long less = withProof - (10 << 20);

        assertThat(request.footprint(1, less)).isEqualTo(less);
        assertThatThrownBy(() -> request.footprint(1, withProof - BranchAndCut.maxBytes(200) - 1))
                .hasMessageContaining("MiB of heap");
    }
}
