package org.fctsp.worker.checkpoint;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.kafka.TopicIds;
import org.jspecify.annotations.Nullable;

/**
 * Where in the checkpoint topic a request partition's live checkpoints begin. It travels as the metadata of the
 * committed offset, so a restore reads no history, however far behind compaction is.
 *
 * <p>Kafka commits by a topic's name, so only the ids show that a topic has been made again. Version 1 has none.
 */
public record Bookmark(
        int partition,
        long offset,
        @Nullable String requestTopicId,
        @Nullable String checkpointTopicId) {
    private static final Pattern TEXT =
            Pattern.compile("fctsp:([12]):(\\d{1,9}):(\\d{1,18})(?::([\\w-]{22}):([\\w-]{22}))?");

    static @Nullable Bookmark parse(String metadata) {
        Matcher match = TEXT.matcher(metadata);
        return match.matches() && match.group(1).equals("1") == (match.group(4) == null)
                ? new Bookmark(
                        Integer.parseInt(match.group(2)),
                        Long.parseLong(match.group(3)),
                        match.group(4),
                        match.group(5))
                : null;
    }

    boolean isForRequestsIn(String topicId) {
        return !TopicIds.differ(requestTopicId, topicId);
    }

    boolean pointsInto(String topicId) {
        return !TopicIds.differ(checkpointTopicId, topicId);
    }

    @Override
    public String toString() {
        return requestTopicId == null
                ? "fctsp:1:" + partition + ":" + offset
                : "fctsp:2:" + partition + ":" + offset + ":" + requestTopicId + ":" + checkpointTopicId;
    }
}
