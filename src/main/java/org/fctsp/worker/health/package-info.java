/** The causes for not being ready, the metrics, threads and retries. Start at {@code Health} or {@code JobMetrics}. */
package org.fctsp.worker.health;
