/**
 * The commands and their output. They start no part of Quarkus.
 *
 * <p>Start at {@code Cli}. It may use api, problem, solver, format, worker.kafka, picocli and the Kafka client.
 */
package org.fctsp.cli;
