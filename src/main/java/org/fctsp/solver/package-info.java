/**
 * The interface of a search: its options, its budget and its best tour. Users meet only Options, PaperOptions,
 * Algorithm and StopReason.
 *
 * <p>Start at {@code Solver}. It may use problem.
 */
package org.fctsp.solver;
