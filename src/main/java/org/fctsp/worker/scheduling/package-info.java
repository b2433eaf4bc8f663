/**
 * Shares slots and heap among jobs.
 *
 * <p>Start at {@code Scheduler}. It may use no other part of the worker.
 */
package org.fctsp.worker.scheduling;
