/**
 * Plain Kafka clients and the topics' set-up, shared by the worker and the API.
 *
 * <p>Start at {@code Clients} or {@code TopicSetup}. It may use kafka, format and the Kafka client, but no Quarkus.
 */
@NullMarked
package org.fctsp.kafka.internal;

import org.jspecify.annotations.NullMarked;
