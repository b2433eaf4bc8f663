/**
 * The stored formats from which a job resumes. Every released version must still open.
 *
 * <p>Start at {@code CheckpointReader} or {@code CheckpointIndex}. It may use problem, format, kafka and the
 * Kafka client.
 */
package org.fctsp.worker.checkpoint;
