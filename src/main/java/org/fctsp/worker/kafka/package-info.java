/**
 * Plain Kafka clients and the five topics, shared by the worker and the API. Users meet only Topics.
 *
 * <p>Start at {@code Clients} or {@code TopicSetup}. It may use format and the Kafka client, but no Quarkus.
 */
package org.fctsp.worker.kafka;
