package org.fctsp.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

class TopicReaderIT {
    @Test
    void aTopicThatIsDeletedHalfWayThroughEndsTheRead() throws Exception {
        try (Site site = new Site()) {
            for (int i = 0; i < 10; i++) {
                site.send(0, "large", new byte[100_000]);
            }
            Clients impatient = new Clients(
                    Map.of("bootstrap.servers", site.bootstrap, "default.api.timeout.ms", 4000, "fetch.max.bytes", 1));
            List<Long> read = new ArrayList<>();
            try (TopicReader reader = new TopicReader(impatient, site.topics.requests())) {
                reader.requireTopic();
                assertThatThrownBy(() -> reader.readToEnd(record -> {
                            if (read.isEmpty()) {
                                assertThatCode(() -> site.delete(site.topics.requests()))
                                        .doesNotThrowAnyException();
                            }
                            read.add(record.offset());
                        }))
                        .isInstanceOf(org.apache.kafka.common.errors.TimeoutException.class);
            }
            assertThat(read).hasSizeBetween(1, 9);
        }
    }
}
