package org.fctsp.cli.flags;

import org.fctsp.problem.UsageException;

/** Refuses bad flags. */
final class Usage {
    private Usage() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UsageException(otherwise);
        }
    }
}
