/**
 * The equations and inequalities that every cycle keeps, and the search for those that a fractional solution breaks.
 *
 * <p>Start at {@code Separation}. It may use solver.network.
 */
@NullMarked
package org.fctsp.solver.proof.cuts;

import org.jspecify.annotations.NullMarked;
