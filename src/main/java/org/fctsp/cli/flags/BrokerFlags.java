package org.fctsp.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.fctsp.cli.io.Client;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.input.Input;
import org.fctsp.format.Limits;
import org.fctsp.kafka.ServiceDefaults;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to reach Kafka. */
public final class BrokerFlags {
    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "The brokers (default: KAFKA_BOOTSTRAP_SERVERS, or localhost:9092).")
    @Nullable
    String bootstrap;

    @Option(
            names = "--client-config",
            paramLabel = "FILE",
            description = "Standard Kafka client properties, such as those for SASL and TLS.")
    @Nullable
    String clientConfig;

    public Client client(Terminal terminal) throws IOException {
        Properties file = new Properties();
        if (clientConfig != null) {
            String text = new Inputs(terminal, UTF_8, Limits.DEFAULTS).read(clientConfig, Input::text);
            try {
                file.load(new StringReader(text));
            } catch (IllegalArgumentException badEscape) {
                throw new UsageException(clientConfig + " has a backslash before a 'u'; write each backslash twice.");
            }
        }
        Map<String, String> properties = new HashMap<>();
        properties.put(
                "bootstrap.servers",
                Objects.requireNonNullElse(System.getenv("KAFKA_BOOTSTRAP_SERVERS"), "localhost:9092"));
        file.stringPropertyNames().forEach(name -> properties.put(name, file.getProperty(name)));
        if (bootstrap != null) {
            properties.put("bootstrap.servers", bootstrap);
        }
        ServiceDefaults.allowTokenEndpoint(properties);
        return new Client(properties, TopicNames.fromEnvironment(), Limits.fromEnvironment());
    }
}
