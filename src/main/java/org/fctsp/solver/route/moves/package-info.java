/**
 * The moves on a route, of stops or of whole clusters. They know of no cost or rule but through an Evaluator. Start at
 * {@code Route} or {@code Descent}.
 */
@NullMarked
package org.fctsp.solver.route.moves;

import org.jspecify.annotations.NullMarked;
