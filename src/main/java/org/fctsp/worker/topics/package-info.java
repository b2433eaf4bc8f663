/** Watches the five topics, and creates those that are missing. Start at {@code TopicMonitor}. */
package org.fctsp.worker.topics;
