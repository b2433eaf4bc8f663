/** Reads a matrix of costs in any format. Start at {@code Matrices}. */
package org.fctsp.files.matrix;
