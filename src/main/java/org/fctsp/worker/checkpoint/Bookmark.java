package org.fctsp.worker.checkpoint;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where in the checkpoint topic a request partition's live checkpoints begin. It travels as the metadata of the
 * committed offset, so a restore reads no history, however far behind compaction is.
 */
public record Bookmark(int partition, long offset) {
    private static final Pattern TEXT = Pattern.compile("fctsp:1:(\\d{1,9}):(\\d{1,18})");

    static @Nullable Bookmark parse(String metadata) {
        Matcher match = TEXT.matcher(metadata);
        return match.matches() ? new Bookmark(Integer.parseInt(match.group(1)), Long.parseLong(match.group(2))) : null;
    }

    @Override
    public String toString() {
        return "fctsp:1:" + partition + ":" + offset;
    }
}
