/**
 * Finds the likely mistakes in a valid request.
 *
 * <p>Start at {@code SuspectMatrix} or {@code StrayStops}. It may use problem.
 */
package org.fctsp.format.internal.suspect;
