package org.fctsp.worker.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.fctsp.format.Sha256;

/**
 * What tells whether a cancel or a replacement covers a request, in a small, fixed space.
 *
 * @param id the digest of its id
 */
public record RequestStamp(UUID id, long sentAtMs, int partition, long offset, boolean replaces) {
    public static RequestStamp of(String id, long sentAtMs, int partition, long offset, boolean replaces) {
        return new RequestStamp(digest(id), sentAtMs, partition, offset, replaces);
    }

    static UUID digest(String id) {
        ByteBuffer hash = ByteBuffer.wrap(Sha256.of(id.getBytes(UTF_8)));
        return new UUID(hash.getLong(), hash.getLong());
    }

    public String job() {
        return partition + ":" + offset;
    }

    /**
     * Whether it counts as sent before that replacement. Within a millisecond, only a partition has an order. Across
     * partitions the replacement wins, or of two the one in the higher partition, so that no two wait for each other.
     */
    public boolean isBefore(RequestStamp replacement) {
        if (sentAtMs != replacement.sentAtMs) {
            return sentAtMs < replacement.sentAtMs;
        }
        return partition == replacement.partition
                ? offset < replacement.offset
                : !replaces || partition < replacement.partition;
    }
}
