/** The shortest paths through each cluster, and the best entries and exits for an order of them. Start at {@code GroupPaths}. */
package org.fctsp.solver.paths;
