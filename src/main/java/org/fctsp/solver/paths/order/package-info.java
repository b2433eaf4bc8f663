/** The search over the order of the clusters, for plain tours. Start at {@code Reordering}. */
package org.fctsp.solver.paths.order;
