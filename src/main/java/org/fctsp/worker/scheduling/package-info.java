/** Shares slots and heap among jobs. Start at {@code Scheduler}. */
package org.fctsp.worker.scheduling;
