/** Reads cancels. Start at {@code ControlReader} or {@code Cancellations}. */
@NullMarked
package org.fctsp.worker.control;

import org.jspecify.annotations.NullMarked;
