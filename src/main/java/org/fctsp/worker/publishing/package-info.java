/**
 * Writes checkpoints, events and dead letters, at least once or exactly once.
 *
 * <p>Start at {@code Publisher}. It may use the parts health and assignment.
 */
package org.fctsp.worker.publishing;
