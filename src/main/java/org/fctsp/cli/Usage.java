package org.fctsp.cli;

/** Refuses bad flags. */
final class Usage {
    private Usage() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
