/**
 * The stored formats from which a job resumes. Every released version must still open. Start at {@code
 * CheckpointReader} or {@code CheckpointIndex}.
 */
@NullMarked
package org.fctsp.worker.checkpoint;

import org.jspecify.annotations.NullMarked;
