/**
 * Reads a saved tour.
 *
 * <p>Start at {@code Tours}. It may use problem, and format's readers.
 */
package org.fctsp.format.internal.tour;
