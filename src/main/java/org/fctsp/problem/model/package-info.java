/**
 * Precedence as a graph, with its topological sort.
 *
 * <p>Start at {@code PrecedenceGraph}. It may use the JDK.
 */
package org.fctsp.problem.model;
