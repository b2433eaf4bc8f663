/**
 * One class for each format of a file of stops.
 *
 * <p>Start at {@code StopFiles}. It may use problem, and format's readers.
 */
package org.fctsp.format.internal.stops;
