package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.fctsp.format.Sha256;

/**
 * One job's checkpoints that are too large for a record. Each goes in parts, and then a head whose header names them.
 * Two sets of keys take turns, so that a write that is cut short spoils nothing.
 */
final class CheckpointParts {
    static final String HEADER = "fctsp-parts";
    private static final Pattern NAMES = Pattern.compile("([01]):(\\d{1,6}):([0-9a-f]{32})");

    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<String, byte[]> replayed = new HashMap<>();
    private int set;

    /** The parts by key, in order, and the value of the head's header. */
    record Split(Map<String, byte[]> parts, String header) {}

    Split split(String headKey, byte[] whole, int partBytes) {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        for (int from = 0; from < whole.length; from += partBytes) {
            parts.put(
                    headKey + ":" + set + ":" + parts.size(),
                    Arrays.copyOfRange(whole, from, Math.min(whole.length, from + partBytes)));
        }
        keys.addAll(parts.keySet());
        return new Split(parts, set + ":" + parts.size() + ":" + digest(whole));
    }

    void written() {
        set = 1 - set;
    }

    void replay(String key, byte[] part) {
        keys.add(key);
        replayed.put(key, part);
    }

    /** The checkpoint that a head stands for. If its parts are not all there, that is the head's own, with no tour. */
    byte[] join(String headKey, ConsumerRecord<byte[], byte[]> head) {
        Header header = head.headers().lastHeader(HEADER);
        Matcher names =
                NAMES.matcher(header == null || header.value() == null ? "" : new String(header.value(), UTF_8));
        byte[] whole = head.value();
        if (names.matches()) {
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            for (int part = 0; part < Math.min(replayed.size(), Integer.parseInt(names.group(2))); part++) {
                joined.writeBytes(replayed.getOrDefault(headKey + ":" + names.group(1) + ":" + part, new byte[0]));
            }
            whole = digest(joined.toByteArray()).equals(names.group(3)) ? joined.toByteArray() : whole;
        }
        replayed.clear();
        return whole;
    }

    /** Of every part that has been stored. */
    Set<String> keys() {
        return keys;
    }

    private static String digest(byte[] bytes) {
        return HexFormat.of().formatHex(Sha256.of(bytes), 0, 16);
    }
}
