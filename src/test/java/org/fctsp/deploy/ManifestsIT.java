package org.fctsp.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.worker.kafka.Topics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the rendered manifests against the application. */
@Tag("tools")
class ManifestsIT {
    private static final Topics TOPICS = Topics.from(setting -> null);

    private static Container container(Rendered rendered) {
        return rendered.only(Deployment.class)
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/cpu", "overlays/keda", "overlays/production"})
    void eachOverlayIsLockedDownAndAgreesWithItself(String folder) throws Exception {
        Rendered rendered = Rendered.of(folder);
        Map<String, String> environment = rendered.only(ConfigMap.class).getData();
        PodSpec pod = rendered.only(Deployment.class).getSpec().getTemplate().getSpec();
        Container container = container(rendered);
        assertThat(List.of(
                        pod.getSecurityContext().getRunAsNonRoot(),
                        container.getSecurityContext().getReadOnlyRootFilesystem(),
                        !pod.getAutomountServiceAccountToken()))
                .containsOnly(true);
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(container.getEnvFrom().get(0).getConfigMapRef().getName())
                .isEqualTo(rendered.only(ConfigMap.class).getMetadata().getName());
        assertThat(container.getResources().getLimits())
                .isEqualTo(container.getResources().getRequests());
        assertThat(container.getResources().getLimits().get("cpu")).hasToString(environment.get("FCTSP_SLOTS"));
        assertThat(container.getPorts().get(0).getContainerPort()).hasToString(environment.get("QUARKUS_HTTP_PORT"));
        assertThat(rendered.only(Service.class)
                        .getSpec()
                        .getPorts()
                        .get(0)
                        .getTargetPort()
                        .getStrVal())
                .isEqualTo(container.getPorts().get(0).getName());
        assertThat(rendered.only(NetworkPolicy.class)
                        .getSpec()
                        .getEgress()
                        .get(0)
                        .getPorts())
                .anyMatch(port -> environment
                        .get("KAFKA_BOOTSTRAP_SERVERS")
                        .endsWith(":" + port.getPort().getIntVal()));
        assertThat(Stream.concat(
                                environment.keySet().stream(),
                                container.getEnv().stream().map(variable -> variable.getName()))
                        .filter(name -> name.startsWith("KAFKA_")))
                .isSubsetOf(ConsumerConfig.configNames().stream()
                        .map(name -> "KAFKA_" + Limits.variable(name))
                        .toList());
        for (Rendered.ScaledObject scaled : rendered.all(Rendered.ScaledObject.class)) {
            Rendered.KafkaTrigger trigger = scaled.triggers().get(0).metadata();
            assertThat(environment).containsKey(trigger.bootstrapServersFromEnv());
            assertThat(List.of(
                            trigger.consumerGroup(),
                            trigger.topic(),
                            trigger.lagThreshold(),
                            "" + scaled.maxReplicaCount()))
                    .isEqualTo(Stream.of("GROUP", "TOPICS_REQUESTS", "SLOTS", "TOPICS_PARTITIONS")
                            .map(name -> environment.get("FCTSP_" + name))
                            .toList());
            assertThat(trigger.tls() != null).isEqualTo(environment.containsKey("KAFKA_SECURITY_PROTOCOL"));
        }
    }

    @Test
    void strimzisTopicsAndTheAlertsAreTheApplications() throws Exception {
        Rendered rendered = Rendered.of("overlays/production");
        Map<String, Rendered.Topic> topics = rendered.resources().stream()
                .filter(resource -> resource.path("kind").asText().equals("KafkaTopic"))
                .collect(Collectors.toMap(
                        resource -> resource.at("/metadata/name").asText(),
                        resource -> (Rendered.Topic) Rendered.parse(resource)));
        assertThat(topics.keySet().stream()
                        .collect(Collectors.toMap(
                                name -> name, name -> topics.get(name).config())))
                .isEqualTo(TOPICS.settings(Limits.DEFAULTS));
        assertThat(topics.get(TOPICS.requests()).partitions())
                .isEqualTo(rendered.only(Rendered.ScaledObject.class).maxReplicaCount());
        assertThat(rendered.only(Rendered.Rules.class).groups())
                .isEqualTo(Rendered.STRICT
                        .readTree(Path.of("deploy/prometheus/alerts.yaml").toFile())
                        .get("groups"));
    }

    @Test
    void aMisspeltFieldIsCaught() throws Exception {
        JsonNode misspelt = Rendered.STRICT.readTree(
                "{kind: Deployment, spec: {template: {spec: {automountServiceAcountToken: false}}}}");
        assertThatThrownBy(() -> Rendered.parse(misspelt)).hasMessageContaining("automountServiceAcountToken");
    }

    @Test
    void theWorkerRunsInTheRenderedEnvironment(@TempDir Path data) throws Exception {
        Rendered rendered = Rendered.of("overlays/keda");
        Container container = container(rendered);
        try (LocalBroker broker = new LocalBroker(Ports.free(), data, Map.of());
                Site site = new Site(broker.bootstrap(), false)) {
            site.environment.clear();
            site.environment.putAll(rendered.only(ConfigMap.class).getData());
            site.environment.put("KAFKA_BOOTSTRAP_SERVERS", broker.bootstrap());
            long memory = container
                    .getResources()
                    .getLimits()
                    .get("memory")
                    .getNumericalAmount()
                    .longValue();
            WorkerProcess worker =
                    site.launch(WorkerProcess.packaged("-XX:MaxRAM=" + memory, "-XX:MaxRAMPercentage=65"));
            site.send(0, "largest", Requests.round(Limits.DEFAULTS.maxStops(), 4000));
            assertThat(site.awaitFinal("largest").status()).isEqualTo(Event.Status.COMPLETED);
            assertThat(List.of(
                            container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe()))
                    .allSatisfy(probe ->
                            assertThat(worker.get(probe.getHttpGet().getPath())).contains("UP"));
            assertThat(worker.get(Rendered.of("overlays/production")
                            .only(Rendered.Monitor.class)
                            .endpoints()
                            .get(0)
                            .path()))
                    .contains("fctsp_slots_free 2");
            assertThat(site.admin
                            .listConsumerGroupOffsets(rendered.only(Rendered.ScaledObject.class)
                                    .triggers()
                                    .get(0)
                                    .metadata()
                                    .consumerGroup())
                            .partitionsToOffsetAndMetadata()
                            .get())
                    .isNotEmpty();
            assertThat(worker.log().lines()).isNotEmpty().allMatch(line -> line.startsWith("{"));
        }
    }
}
