package org.fctsp.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscalerBehavior;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fctsp.testing.Outcome;

/** A rendered overlay. The records model the fields that we use of each custom resource; any other is an error. */
record Rendered(List<JsonNode> resources) {
    static final ObjectMapper STRICT = YAMLMapper.builder()
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                private static final long serialVersionUID = 1;

                // fabric8 would keep a misspelt field among its "additional properties".
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    private static final Map<String, Class<?>> MODELS = Map.of(
            "ConfigMap",
            ConfigMap.class,
            "Service",
            Service.class,
            "Deployment",
            Deployment.class,
            "PodDisruptionBudget",
            PodDisruptionBudget.class,
            "NetworkPolicy",
            NetworkPolicy.class,
            "HorizontalPodAutoscaler",
            HorizontalPodAutoscaler.class);
    private static final Map<String, Class<?>> SPECS = Map.of(
            "ScaledObject",
            ScaledObject.class,
            "TriggerAuthentication",
            Authentication.class,
            "KafkaTopic",
            Topic.class,
            "KafkaUser",
            User.class,
            "ServiceMonitor",
            Monitor.class,
            "PrometheusRule",
            Rules.class);

    record Custom(String apiVersion, String kind, ObjectMeta metadata, JsonNode spec) {}

    record Named(String name) {}

    record ScaledObject(
            Named scaleTargetRef,
            int minReplicaCount,
            int maxReplicaCount,
            int pollingInterval,
            int cooldownPeriod,
            int initialCooldownPeriod,
            Advanced advanced,
            List<Trigger> triggers) {}

    record Advanced(Autoscaling horizontalPodAutoscalerConfig) {}

    record Autoscaling(HorizontalPodAutoscalerBehavior behavior) {}

    record Trigger(String type, KafkaTrigger metadata, Named authenticationRef) {}

    record KafkaTrigger(
            String bootstrapServersFromEnv,
            String consumerGroupFromEnv,
            String topicFromEnv,
            String lagThreshold,
            String activationLagThreshold,
            String offsetResetPolicy,
            String scaleToZeroOnInvalidOffset,
            String excludePersistentLag,
            String sasl,
            String tls) {}

    record Authentication(List<SecretKey> secretTargetRef) {}

    record SecretKey(String parameter, String name, String key) {}

    record Topic(String topicName, int partitions, Map<String, String> config) {}

    record User(Login authentication, Rights authorization) {}

    record Login(String type) {}

    record Rights(String type, List<Acl> acls) {}

    record Acl(AclResource resource, List<String> operations) {}

    record AclResource(String type, String name, String patternType) {}

    record Monitor(LabelSelector selector, List<Endpoint> endpoints) {}

    record Endpoint(String port, String path, String interval) {}

    record Rules(JsonNode groups) {}

    /** A user's own overlay, in the given folder, of one of ours and one more part. */
    static Rendered with(Path scratch, String folder, String component) throws IOException, InterruptedException {
        Path ours = scratch.toRealPath().relativize(Path.of("k8s").toRealPath());
        Files.writeString(
                scratch.resolve("kustomization.yaml"),
                "resources: ['" + ours.resolve(folder) + "']\ncomponents: ['" + ours.resolve(component) + "']\n");
        return of(scratch.toString());
    }

    static Rendered of(String folder) throws IOException, InterruptedException {
        String yaml = Outcome.of(
                        "kubectl", "kustomize", Path.of("k8s").resolve(folder).toString())
                .succeeded()
                .out();
        List<JsonNode> resources =
                STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
        resources.forEach(Rendered::parse);
        return new Rendered(resources);
    }

    static Object parse(JsonNode resource) {
        String kind = resource.path("kind").asText();
        return MODELS.containsKey(kind)
                ? STRICT.convertValue(resource, MODELS.get(kind))
                : STRICT.convertValue(
                        STRICT.convertValue(resource, Custom.class).spec(), SPECS.get(kind));
    }

    <T> List<T> all(Class<T> type) {
        return resources.stream()
                .map(Rendered::parse)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    List<JsonNode> ofKind(String kind) {
        return resources.stream()
                .filter(resource -> resource.path("kind").asText().equals(kind))
                .toList();
    }

    <T> T only(Class<T> type) {
        assertThat(all(type)).hasSize(1);
        return all(type).get(0);
    }
}
