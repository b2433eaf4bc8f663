/**
 * Reads all of a topic's partitions, outside any group.
 *
 * <p>Start at {@code TopicReader}. It may use worker.kafka and the Kafka client.
 */
package org.fctsp.worker.kafka.internal;
