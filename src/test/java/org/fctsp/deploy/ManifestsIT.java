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
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSettings;
import org.fctsp.sources.Sources;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the rendered manifests against the application. */
@Tag("tools")
class ManifestsIT {
    private static final TopicNames TOPICS = TopicNames.from(setting -> null);

    private static Container container(Rendered rendered) {
        return rendered.only(Deployment.class)
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "base",
                "overlays/cpu",
                "overlays/keda",
                "overlays/matrices",
                "overlays/native",
                "overlays/production"
            })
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
                            environment.get(trigger.consumerGroupFromEnv()),
                            environment.get(trigger.topicFromEnv()),
                            trigger.lagThreshold(),
                            "" + scaled.maxReplicaCount()))
                    .isEqualTo(Stream.of("GROUP", "TOPICS_REQUESTS", "SLOTS", "TOPICS_PARTITIONS")
                            .map(name -> environment.get("FCTSP_" + name))
                            .toList());
            assertThat(scaled.initialCooldownPeriod())
                    .isGreaterThan(container.getStartupProbe().getPeriodSeconds()
                            * container.getStartupProbe().getFailureThreshold());
            assertThat(trigger.tls() != null).isEqualTo(environment.containsKey("KAFKA_SECURITY_PROTOCOL"));
        }
    }

    @Test
    void strimzisTopicsAndTheAlertsAreTheApplications() throws Exception {
        Rendered rendered = Rendered.of("overlays/production");
        Map<String, Rendered.Topic> topics = Rendered.of("strimzi").all(Rendered.Topic.class).stream()
                .collect(Collectors.toMap(Rendered.Topic::topicName, topic -> topic));
        assertThat(topics.keySet().stream()
                        .collect(Collectors.toMap(
                                name -> name, name -> topics.get(name).config())))
                .isEqualTo(TopicSettings.of(TOPICS, Limits.DEFAULTS));
        assertThat(topics.get(TOPICS.requests()).partitions())
                .isEqualTo(rendered.only(Rendered.ScaledObject.class).maxReplicaCount());
        assertThat(rendered.only(Rendered.Rules.class).groups())
                .isEqualTo(Rendered.STRICT
                        .readTree(Path.of("deploy/prometheus/alerts.yaml").toFile())
                        .get("groups"));
    }

    @Test
    void neitherPruningNorDeletingTheOverlayCanDeleteATopic() throws Exception {
        assertThat(Rendered.of("overlays/production").ofKind("KafkaTopic")).isEmpty();
        // Earlier overlays had resources of the topics' own names, which pruning deletes.
        assertThat(Rendered.of("strimzi").ofKind("KafkaTopic"))
                .map(topic -> topic.at("/metadata/name").asText())
                .isNotEmpty()
                .doesNotContainAnyElementsOf(
                        TopicSettings.of(TOPICS, Limits.DEFAULTS).keySet());
    }

    @Test
    void aPrometheusCanSelectTheMonitorAndTheRules() throws Exception {
        assertThat(Rendered.of("overlays/production").resources())
                .filteredOn(resource -> resource.at("/metadata/labels").has("release"))
                .map(resource -> resource.path("kind").asText())
                .containsExactlyInAnyOrder("ServiceMonitor", "PrometheusRule");
    }

    @Test
    void theMatricesAreMountedWhereTheWorkerLooks() throws Exception {
        Rendered rendered = Rendered.of("overlays/matrices");
        assertThat(container(rendered).getVolumeMounts())
                .filteredOn(mount -> mount.getMountPath()
                        .equals(rendered.only(ConfigMap.class).getData().get("FCTSP_MATRICES")))
                .singleElement()
                .matches(mount -> mount.getReadOnly());
    }

    @Test
    void theNetworkPolicyLetsTheWorkerReachItsEngineAndItsTokens(@TempDir Path scratch) throws Exception {
        Rendered routing = Rendered.with(scratch, "overlays/keda", "components/routing");
        Map<String, String> environment = routing.only(ConfigMap.class).getData();
        assertThat(new Sources(environment, Limits.DEFAULTS, name -> Meters.NONE).ownerOf("van"))
                .isEqualTo("VAN");
        assertThat(egressPorts(routing))
                .contains(
                        9092,
                        URI.create(environment.get("FCTSP_ROUTING_VAN_URL")).getPort())
                .doesNotContain(443);
        assertThat(egressPorts(Rendered.with(scratch, "overlays/production", "components/https-egress")))
                .contains(9093, 443);
    }

    private static List<Integer> egressPorts(Rendered rendered) {
        return rendered.only(NetworkPolicy.class).getSpec().getEgress().stream()
                .flatMap(rule -> rule.getPorts().stream())
                .map(port -> port.getPort().getIntVal())
                .toList();
    }

    @Test
    void theNativeOverlayRunsTheNativeImage() throws Exception {
        assertThat(container(Rendered.of("overlays/native")).getImage())
                .isEqualTo(container(Rendered.of("base")).getImage() + "-native");
    }

    @Test
    void theUsersRightsAreEnoughForExactlyOnceDelivery(@TempDir Path scratch) throws Exception {
        Map<String, String> environment = Rendered.with(scratch, "overlays/keda", "components/exactly-once")
                .only(ConfigMap.class)
                .getData();
        List<Rendered.Acl> acls = Rendered.with(scratch, "strimzi", "strimzi/exactly-once")
                .only(Rendered.User.class)
                .authorization()
                .acls();
        try (GuardedBroker broker = new GuardedBroker(scratch.resolve("kafka"));
                Site site = broker.siteWithNoRights(false)) {
            for (Rendered.Acl acl : acls) {
                for (String operation : acl.operations()) {
                    GuardedBroker.grant(
                            site,
                            GuardedBroker.right(
                                    ResourceType.fromString(
                                            acl.resource().type().replace("Id", "_id")),
                                    acl.resource().name(),
                                    AclOperation.fromString(operation)));
                }
            }
            WorkerProcess worker = site.start(
                    "FCTSP_GROUP=" + environment.get("FCTSP_GROUP"),
                    "FCTSP_DELIVERY=" + environment.get("FCTSP_DELIVERY"));
            site.send(0, "square", Requests.square());
            site.send(0, "bad", new byte[] {'{'});

            assertThat(environment).containsEntry("FCTSP_DELIVERY", "exactly-once");
            assertThat(site.awaitFinal("square").route().cost()).isEqualTo(14);
            Site.await("the dead letter")
                    .until(() -> site.records(site.topics.deadLetters()).size() == 1);
            assertThat(worker.isReady()).isTrue();
        }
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
                            .listConsumerGroupOffsets(site.environment.get(rendered.only(Rendered.ScaledObject.class)
                                    .triggers()
                                    .get(0)
                                    .metadata()
                                    .consumerGroupFromEnv()))
                            .partitionsToOffsetAndMetadata()
                            .get())
                    .isNotEmpty();
            assertThat(worker.log().lines()).isNotEmpty().allMatch(line -> line.startsWith("{"));
        }
    }
}
