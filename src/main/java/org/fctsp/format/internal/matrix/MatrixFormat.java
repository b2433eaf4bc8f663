package org.fctsp.format.internal.matrix;

import org.fctsp.format.internal.input.Input;

/** One format of a matrix. To add one, implement this and list it in {@link Matrices}. */
interface MatrixFormat {
    boolean recognises(Input input);

    /** A row and a column for each stop, in the stops' order. */
    double[][] read(Input input, MatrixContext context);
}
