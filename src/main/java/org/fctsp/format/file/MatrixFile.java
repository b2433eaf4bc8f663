package org.fctsp.format.file;

import org.fctsp.format.Draft;
import org.fctsp.format.internal.matrix.Matrices;

/** Reads a matrix that comes apart from its stops: CSV, a JSON array of rows, or an OSRM table response. */
public final class MatrixFile {
    private MatrixFile() {}

    /** The draft gives the stops' ids, and takes the warnings. */
    public static double[][] read(Text text, Draft draft) {
        return Matrices.read(text.toInput(), draft);
    }
}
