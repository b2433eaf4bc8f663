/**
 * Reads files of stops, matrices and tours, in any format.
 *
 * <p>Start at {@code ProblemFiles}, {@code MatrixFile} or {@code TourFile}. It may use problem, and the rest of format.
 */
package org.fctsp.format.file;
