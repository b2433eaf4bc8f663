/**
 * Stops, costs and rules, and what makes a tour feasible. Users meet only RequestException, ErrorCode and Metric.
 *
 * <p>Start at {@code Problem} or {@code TourCheck}. It may use the JDK.
 */
package org.fctsp.problem;
