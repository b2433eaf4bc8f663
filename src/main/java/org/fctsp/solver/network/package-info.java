/**
 * Reduces a problem of any shape to one cycle through groups of nodes, with whole costs and candidate legs. Start at
 * {@code Reduction} or {@code Network}.
 */
package org.fctsp.solver.network;
