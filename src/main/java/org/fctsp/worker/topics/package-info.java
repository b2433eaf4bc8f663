/**
 * Watches the five topics, and creates those that are missing.
 *
 * <p>Start at {@code TopicMonitor}. It may use the part health.
 */
package org.fctsp.worker.topics;
