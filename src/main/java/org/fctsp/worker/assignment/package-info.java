/** Restores, commits and hands over the assigned partitions. Start at {@code Rebalancer} or {@code Assignment}. */
package org.fctsp.worker.assignment;
