/** Watches the five topics, and creates those that are missing. Start at {@code TopicMonitor}. */
@NullMarked
package org.fctsp.worker.topics;

import org.jspecify.annotations.NullMarked;
