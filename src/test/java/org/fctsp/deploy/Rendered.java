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
            Advanced advanced,
            List<Trigger> triggers) {}

    record Advanced(Autoscaling horizontalPodAutoscalerConfig) {}

    record Autoscaling(HorizontalPodAutoscalerBehavior behavior) {}

    record Trigger(String type, KafkaTrigger metadata, Named authenticationRef) {}

    record KafkaTrigger(
            String bootstrapServersFromEnv,
            String consumerGroup,
            String topic,
            String lagThreshold,
            String activationLagThreshold,
            String offsetResetPolicy,
            String scaleToZeroOnInvalidOffset,
            String excludePersistentLag,
            String sasl,
            String tls) {}

    record Authentication(List<SecretKey> secretTargetRef) {}

    record SecretKey(String parameter, String name, String key) {}

    record Topic(int partitions, Map<String, String> config) {}

    record Monitor(LabelSelector selector, List<Endpoint> endpoints) {}

    record Endpoint(String port, String path, String interval) {}

    record Rules(JsonNode groups) {}

    static Rendered of(String folder) throws IOException, InterruptedException {
        String yaml =
                Outcome.of("kubectl", "kustomize", "k8s/" + folder).succeeded().out();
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

    <T> T only(Class<T> type) {
        assertThat(all(type)).hasSize(1);
        return all(type).get(0);
    }
}
