/**
 * The causes for not being ready, and the metrics.
 *
 * <p>Start at {@code Health} or {@code JobMetrics}. It may use no other part of the worker.
 */
package org.fctsp.worker.health;
