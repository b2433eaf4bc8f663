/**
 * Restores, commits and hands over the assigned partitions.
 *
 * <p>Start at {@code Rebalancer} or {@code Assignment}. It may use the part health.
 */
package org.fctsp.worker.assignment;
