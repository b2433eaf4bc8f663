import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Follows one job with a plain consumer. Its arguments are the brokers and the request's id. */
public class Follow {
    public static void main(String[] args) throws Exception {
        ObjectMapper json = new ObjectMapper();
        Map<String, Object> config = Map.of(
                "bootstrap.servers", args[0],
                "group.id", "follow-" + args[1],
                "enable.auto.commit", "false",
                "isolation.level", "read_committed",
                "metadata.max.age.ms", "3000", // Notices added partitions soon.
                "auto.offset.reset", "earliest");
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of("fctsp.results"));
            String job = null;
            long sequence = 0;
            while (true) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
                    if (!args[1].equals(record.key())) {
                        continue;
                    }
                    JsonNode event = json.readTree(record.value());
                    job = job == null ? event.get("job").asText() : job;
                    boolean isFinal = event.get("final").asBoolean();
                    // An event may come again or late: pass over old ones, and stop at the first final one.
                    if (job.equals(event.get("job").asText())
                            && (isFinal || event.get("sequence").asLong() > sequence)) {
                        sequence = event.get("sequence").asLong();
                        System.out.println(
                                event.get("status").asText() + " " + event.path("cost") + " " + event.path("tour"));
                        if (isFinal) {
                            return;
                        }
                    }
                }
            }
        }
    }
}
