package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecuredIT {
    private static final String PASSWORD = "only-for-this-test";
    private static final String MODULE = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    @Test
    void everyClientSpeaksScramOverTlsAndTheLogKeepsSecrets(@TempDir Path folder) throws Exception {
        String keys = folder.resolve("broker.p12").toString();
        String certificate = folder.resolve("ca.crt").toString();
        String keytool = Path.of(WorkerProcess.java()).resolveSibling("keytool").toString();
        Outcome.of(
                        keytool,
                        "-genkeypair",
                        "-keystore",
                        keys,
                        "-storepass",
                        PASSWORD,
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1")
                .succeeded();
        Outcome.of(keytool, "-exportcert", "-rfc", "-keystore", keys, "-storepass", PASSWORD, "-file", certificate)
                .succeeded();
        String secured = "127.0.0.1:" + Ports.free();
        Map<String, String> listener = Map.of(
                "listeners",
                "SASL_SSL://" + secured,
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                MODULE + ";",
                "ssl.keystore.location",
                keys,
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.password",
                PASSWORD);
        Map<String, String> client = Map.of(
                "bootstrap.servers",
                secured,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                MODULE + " username=\"worker\" password=\"" + PASSWORD + "\";",
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate);

        try (LocalBroker broker = new LocalBroker(Ports.free(), folder.resolve("kafka"), listener);
                Site site = new Site(broker.bootstrap())) {
            site.admin
                    .alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            "worker", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                    .all()
                    .get();
            site.admin.deleteTopics(List.of(site.topics.control())).all().get();
            client.forEach((name, value) -> site.environment.put("KAFKA_" + Limits.variable(name), value));
            WorkerProcess worker = site.start();
            String config = Files.write(
                            folder.resolve("client.properties"),
                            client.entrySet().stream()
                                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                                    .toList())
                    .toString();

            String forging = "van\n00:00:00.000 ERROR forged";
            Path request = Files.write(folder.resolve("request.json"), Requests.endless());
            site.fctsp("submit", request.toString(), "--id", forging, "--no-wait", "--client-config", config)
                    .succeeded();
            site.awaitEvent(forging);
            site.fctsp("cancel", forging, "--client-config", config).succeeded();
            site.send(0, "bad", "{\"stops\":[{\"lat\":\"hidden-value\"}]}".getBytes(UTF_8));
            site.awaitDrained();
            assertThat(site.awaitFinal(forging).status()).isEqualTo(Event.Status.CANCELLED);
            assertThat(site.awaitFinal("bad").error().message()).contains("hidden-value");
            assertThat(worker.log())
                    .contains("forged")
                    .doesNotContain(PASSWORD, "hidden-value", "52.40", "\n00:00:00.000 ERROR");
        }
    }
}
