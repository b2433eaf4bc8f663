package org.fctsp.files.matrix.reading;

import org.fctsp.files.input.Input;

/** One format of a matrix. To add one, implement this and list it in {@code Matrices}. */
public interface MatrixFormat {
    boolean recognises(Input input);

    /** A row and a column for each stop, in the stops' order. */
    double[][] read(Input input, MatrixContext context);
}
