/**
 * OR-Tools as a peer for the benchmarks, built only with -Portools.
 *
 * <p>Start at {@code OrToolsPeer}. It may use the main code and OR-Tools.
 */
package org.fctsp.ortools;
