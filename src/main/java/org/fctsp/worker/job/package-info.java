/** Takes one request to its final event. Start at {@code JobRunner}. */
@NullMarked
package org.fctsp.worker.job;

import org.jspecify.annotations.NullMarked;
