/**
 * The Quarkus service: it makes the parts in worker.internal, and starts and stops them.
 *
 * <p>Start at {@code Wiring} or {@code Lifecycle}. It may use problem, solver, format, its own parts, Quarkus and
 * Kafka.
 */
package org.fctsp.worker;
