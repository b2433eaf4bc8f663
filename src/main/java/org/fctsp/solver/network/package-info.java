/**
 * Reduces a problem of any shape to one cycle through groups of nodes, with whole costs and candidate legs.
 *
 * <p>Start at {@code Reduction} or {@code Network}. It may use problem and solver.
 */
package org.fctsp.solver.network;
