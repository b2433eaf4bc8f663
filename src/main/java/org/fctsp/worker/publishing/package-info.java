/** Writes checkpoints, events and dead letters, at least once or exactly once. Start at {@code Publisher}. */
@NullMarked
package org.fctsp.worker.publishing;

import org.jspecify.annotations.NullMarked;
