/**
 * Reads cancels.
 *
 * <p>Start at {@code ControlReader} or {@code Cancellations}. It may use the parts health and topics.
 */
package org.fctsp.worker.control;
