package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

class ExactlyOnceIT {
    @Test
    void aFencedProducerFinishesNothingAndItsWorkerStartsThePartitionAfresh() throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.start("FCTSP_DELIVERY=exactly-once");
            site.send(0, "long", Requests.endless());
            site.awaitEvent("long");
            // This is what a new owner of the partition does first.
            TopicSetup.get(site.admin
                    .fenceProducers(List.of(site.group + "/" + site.topics.requests() + "/0"))
                    .all());
            site.send(0, "good", Requests.square());
            site.send(0, "bad", new byte[0]);
            List.of("good", "bad").forEach(site::awaitFinal);
            assertThat(worker.log()).contains("afresh");
            site.cancel("long");
            site.awaitDrained();
            List.of("long", "good", "bad").forEach(site::assertOrderly);
            assertThat(site.records(site.topics.deadLetters())).hasSize(1);
            assertThat(site.fctsp("submit", "examples/van.json", "--json")
                            .succeeded()
                            .last()
                            .status())
                    .isEqualTo(Event.Status.COMPLETED);
        }
    }

    @Test
    void anUnknownDeliveryStopsTheStart() throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.launch("FCTSP_DELIVERY=exactly_once");
            assertThat(worker.process().waitFor()).isNotZero();
            assertThat(worker.log()).contains("give at-least-once or exactly-once");
        }
    }
}
