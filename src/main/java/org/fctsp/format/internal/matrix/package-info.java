/**
 * One class for each format of a matrix, and the repairs that they share.
 *
 * <p>Start at {@code Matrices}. It may use problem, and format's readers.
 */
package org.fctsp.format.internal.matrix;
