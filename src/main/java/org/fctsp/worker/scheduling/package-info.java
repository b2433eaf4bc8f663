/** Shares slots and heap among jobs. Start at {@code Scheduler}. */
@NullMarked
package org.fctsp.worker.scheduling;

import org.jspecify.annotations.NullMarked;
