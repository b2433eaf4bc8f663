package org.fctsp.worker.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithName;
import java.util.Optional;

/**
 * The worker's own settings, which Quarkus checks at start-up. Each is optional, so that an empty variable means the
 * default. {@code Limits} and {@code Topics} read theirs by hand, because the commands share them and have no Quarkus.
 */
@ConfigMapping(prefix = "fctsp")
public interface WorkerConfig {
    /** Jobs searched at once. Default: the cores. */
    Optional<@WithConverter(WholeNumber.Positive.class) Integer> slots();

    /** Jobs taken from the topic at once: running, paused or waiting. Default: four for each slot. */
    Optional<@WithConverter(WholeNumber.Positive.class) Integer> maxJobs();

    /** The cap on a request's threads. Default: the cores, up to 8. */
    Optional<@WithConverter(WholeNumber.Positive.class) Integer> maxThreads();

    /** The consumer group. Its default is in application.properties, where the request channel shares it. */
    String group();

    /** Of the request, result and checkpoint topics, if the worker creates them. Default: 12. */
    @WithName("topics.partitions")
    Optional<@WithConverter(WholeNumber.Positive.class) Integer> partitions();

    /** Default: at-least-once. */
    Optional<@WithConverter(Guarantee.Parser.class) Guarantee> delivery();

    /** How long a new JVM solves made-up requests before it is ready. Default: 4000. */
    Optional<@WithConverter(WholeNumber.NonNegative.class) Integer> warmUpMs();

    /** Whether results have CloudEvents headers. Default: false. */
    @WithName("results.cloud-events")
    Optional<Boolean> cloudEvents();

    /** The Schema Registry id to frame results with. Default: none, and no framing. */
    @WithName("results.schema-id")
    Optional<@WithConverter(WholeNumber.Positive.class) Integer> schemaId();
}
