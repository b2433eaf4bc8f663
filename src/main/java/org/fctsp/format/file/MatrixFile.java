package org.fctsp.format.file;

import org.fctsp.format.Draft;
import org.fctsp.format.internal.draft.ReleasedDrafts;
import org.fctsp.format.internal.matrix.Matrices;
import org.fctsp.format.internal.matrix.MatrixOptions;

/**
 * Reads a matrix that comes apart from its stops: a table, a JSON array of rows, or a routing engine's reply.
 *
 * @deprecated as {@link Draft} is
 */
@Deprecated
public final class MatrixFile {
    private MatrixFile() {}

    /** The draft gives the stops' ids, and takes the warnings. */
    public static double[][] read(Text text, Draft draft) {
        return ReleasedDrafts.readMatrix(draft, parts -> Matrices.read(text.toInput(), parts, MatrixOptions.DEFAULTS));
    }
}
