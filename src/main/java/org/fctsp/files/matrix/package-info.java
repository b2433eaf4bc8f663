/** Reads a matrix of costs in any format. Start at {@code Matrices}. */
@NullMarked
package org.fctsp.files.matrix;

import org.jspecify.annotations.NullMarked;
