package org.fctsp.kafka;

import java.util.Objects;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/** Compares the ids that tell a topic from an earlier one of its name. A broker that has none gives zero. */
public final class TopicIds {
    private TopicIds() {}

    public static boolean isKnown(@Nullable String id) {
        return id != null && !id.equals(Uuid.ZERO_UUID.toString());
    }

    /** Whether they are surely of two topics. */
    public static boolean differ(@Nullable String one, @Nullable String other) {
        return isKnown(one) && isKnown(other) && !Objects.equals(one, other);
    }
}
