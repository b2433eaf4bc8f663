/**
 * The stored formats from which a job resumes. Every released version must still open. Start at {@code
 * CheckpointReader} or {@code CheckpointIndex}.
 */
package org.fctsp.worker.checkpoint;
