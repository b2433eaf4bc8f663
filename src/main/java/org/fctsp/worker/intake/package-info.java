/**
 * Takes requests from the channel, and cancelled ones from further on in the topic.
 *
 * <p>Start at {@code Intake} or {@code BacklogScanner}. It may use the parts health, assignment, scheduling, control
 * and job.
 */
package org.fctsp.worker.intake;
