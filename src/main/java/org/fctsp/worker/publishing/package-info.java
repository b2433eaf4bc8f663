/** Writes checkpoints, events and dead letters, at least once or exactly once. Start at {@code Publisher}. */
package org.fctsp.worker.publishing;
