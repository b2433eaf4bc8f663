package org.fctsp.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

class WatchIT {
    private static final AtomicInteger RECORDS_READ = new AtomicInteger();

    public static final class Counter implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            RECORDS_READ.addAndGet(records.count());
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    private static FctspClient client(Site site) {
        return new FctspClient(
                Map.of("bootstrap.servers", site.bootstrap, "interceptor.classes", Counter.class.getName()),
                site.topics,
                Limits.DEFAULTS);
    }

    private static void publish(Site site, int partition, long time, String id, String job, int sequence, String status)
            throws InterruptedException {
        String event = "{\"job\":\"%s\",\"sequence\":%d,\"status\":\"%s\"}".formatted(job, sequence, status)
                + " ".repeat(200_000);
        site.send(new ProducerRecord<>(
                site.topics.results(),
                partition,
                System.currentTimeMillis() + time,
                id.getBytes(StandardCharsets.UTF_8),
                event.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void manyWatchesReadTheTopicOnce() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site)) {
            int jobs = 120;
            for (int i = 0; i < jobs; i++) {
                publish(site, i % Site.PARTITIONS, 0, "van-" + i, "0:" + i, 1, "COMPLETED");
            }
            assertThat(client.watch("van-0", null, event -> {}).await().job()).isEqualTo("0:0");

            RECORDS_READ.set(0);
            assertThat(client.watch("van-77", null, event -> {}).await().job()).isEqualTo("0:77");
            assertThat(client.watch("not started", null, event -> {}).latest()).isEmpty();
            assertThat(RECORDS_READ.get()).isBetween(1, jobs / 4);
        }
    }

    @Test
    void aLaterWatchSeesWhatIsNewOnAnyPartitionAndInATopicMadeAgain() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site)) {
            publish(site, 0, 0, "van", "0:1", 1, "COMPLETED");
            assertThat(client.watch("van", null, event -> {}).await().job()).isEqualTo("0:1");

            publish(site, 3, 1000, "van", "0:2", 1, "IMPROVED");
            publish(site, 1, 2000, "van", "0:2", 2, "COMPLETED");
            List<Event> events = new CopyOnWriteArrayList<>();
            client.watch("van", null, events::add).await();
            assertThat(events)
                    .extracting(event -> event.job() + " " + event.sequence())
                    .containsExactly("0:2 1", "0:2 2");

            site.delete(site.topics.results());
            site.createMissing(Site.PARTITIONS);
            publish(site, 0, 0, "other", "0:3", 1, "COMPLETED");
            assertThat(client.watch("other", null, event -> {}).latest())
                    .map(Event::job)
                    .contains("0:3");
        }
    }
}
