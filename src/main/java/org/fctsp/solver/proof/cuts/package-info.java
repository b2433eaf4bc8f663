/**
 * The equations and inequalities that every cycle keeps, and the search for those that a fractional solution breaks.
 * Start at {@code Separation}.
 */
package org.fctsp.solver.proof.cuts;
