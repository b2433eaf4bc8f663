package org.fctsp.worker.kafka;

import java.util.Map;
import java.util.function.Function;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.internal.TopicSettings;
import org.jspecify.annotations.Nullable;

/**
 * The names of the five topics.
 *
 * @deprecated use {@link TopicNames}
 */
@Deprecated
public record Topics(String requests, String results, String control, String deadLetters, String checkpoints) {
    public static Topics from(Function<String, @Nullable String> settings) {
        return of(TopicNames.from(settings));
    }

    public static Topics fromEnvironment() {
        return of(TopicNames.fromEnvironment());
    }

    public static Topics of(TopicNames names) {
        return new Topics(names.requests(), names.results(), names.control(), names.deadLetters(), names.checkpoints());
    }

    public TopicNames toNames() {
        return new TopicNames(requests, results, control, deadLetters, checkpoints);
    }

    public Map<String, Map<String, String>> settings(Limits limits) {
        return TopicSettings.of(toNames(), limits);
    }

    public static int largestReply(Limits limits) {
        return TopicSettings.largestReply(limits);
    }
}
