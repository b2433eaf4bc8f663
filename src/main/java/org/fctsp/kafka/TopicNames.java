package org.fctsp.kafka;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fctsp.format.Limits;
import org.jspecify.annotations.Nullable;

/** The names of the five topics. */
public record TopicNames(String requests, String results, String control, String deadLetters, String checkpoints) {
    /** {@code fctsp.requests}, and so on. */
    public static final TopicNames DEFAULTS = from(setting -> null);

    /** Reads settings such as {@code fctsp.topics.requests}; the lookup gives null for one that is not set. */
    public static TopicNames from(Function<String, @Nullable String> settings) {
        UnaryOperator<String> name =
                topic -> Objects.requireNonNullElse(settings.apply("fctsp.topics." + topic), "fctsp." + topic);
        return new TopicNames(
                name.apply("requests"),
                name.apply("results"),
                name.apply("control"),
                name.apply("dead-letters"),
                name.apply("checkpoints"));
    }

    /** From the {@code FCTSP_TOPICS_*} variables. */
    public static TopicNames fromEnvironment() {
        return from(setting -> System.getenv(Limits.variable(setting)));
    }
}
