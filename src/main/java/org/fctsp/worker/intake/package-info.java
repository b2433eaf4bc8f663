/**
 * Takes requests from the channel, and cancelled ones from further on in the topic. Start at {@code Intake} or {@code
 * BacklogScanner}.
 */
@NullMarked
package org.fctsp.worker.intake;

import org.jspecify.annotations.NullMarked;
