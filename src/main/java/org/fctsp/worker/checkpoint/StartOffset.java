package org.fctsp.worker.checkpoint;

import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/** Chooses where to read a request partition from. */
final class StartOffset {
    private StartOffset() {}

    /** The copy is -1 if there is none. The partition's records are those from {@code earliest} up to {@code end}. */
    static long of(@Nullable OffsetAndMetadata commit, long copy, String topicId, long earliest, long end) {
        Bookmark bookmark = commit == null ? null : Bookmark.parse(commit.metadata());
        long start = copy;
        if (commit != null && bookmark == null) {
            // An operator has reset the offsets, perhaps to have requests solved again.
            start = commit.offset();
        } else if (commit != null && bookmark != null && bookmark.isForRequestsIn(topicId)) {
            start = Math.max(copy, commit.offset());
        }
        // An offset past the end is from records that are gone, and says nothing of those that are there.
        return start > end ? earliest : Math.max(start, earliest);
    }
}
