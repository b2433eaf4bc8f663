/**
 * Takes one request to its final event.
 *
 * <p>Start at {@code JobRunner}. It may use the solver, and every part but intake and topics.
 */
package org.fctsp.worker.job;
