/**
 * The moves on a route, of stops or of whole clusters. They know of no cost or rule but through an Evaluator. Start at
 * {@code Route} or {@code Descent}.
 */
package org.fctsp.solver.route.moves;
