/**
 * Threads and log text for all of the worker's parts.
 *
 * <p>Start at {@code Daemons} or {@code Failures}. It may use the JDK and the Kafka client.
 */
package org.fctsp.worker.internal;
