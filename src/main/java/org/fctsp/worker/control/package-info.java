/** Reads cancels. Start at {@code ControlReader} or {@code Cancellations}. */
package org.fctsp.worker.control;
