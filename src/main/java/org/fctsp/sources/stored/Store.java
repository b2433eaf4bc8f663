package org.fctsp.sources.stored;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Where the matrices' files are. */
interface Store {
    /** The first that a name has is its file. */
    List<String> EXTENSIONS = List.of(".csv", ".tsv", ".txt", ".xlsx");

    /** One state of a file. Two are equal only if the file is surely unchanged. */
    interface Version {
        /** How long it may be used before the store is asked again. */
        long freshNanos();
    }

    /** The file is null if it has not changed. Otherwise it is open, and the caller's to close. */
    record Found(Version version, @Nullable FileChannel file) {}

    /** Null if there is no such matrix. The callback is told once the store has answered, if the rest may take long. */
    @Nullable
    Found find(String name, @Nullable Version known, Runnable answered) throws IOException, SourceFailure;

    /** Whether the file may have been written to while it was read. */
    boolean isBeingWritten(Version version) throws IOException;
}
