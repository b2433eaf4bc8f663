/**
 * Takes requests from the channel, and cancelled ones from further on in the topic. Start at {@code Intake} or {@code
 * BacklogScanner}.
 */
package org.fctsp.worker.intake;
