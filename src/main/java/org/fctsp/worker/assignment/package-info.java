/** Restores, commits and hands over the assigned partitions. Start at {@code Rebalancer} or {@code Assignment}. */
@NullMarked
package org.fctsp.worker.assignment;

import org.jspecify.annotations.NullMarked;
