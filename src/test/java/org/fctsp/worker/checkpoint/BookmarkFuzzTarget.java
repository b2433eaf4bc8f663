package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** Jazzer's way into the metadata of a committed offset, which any tool may have written. */
public final class BookmarkFuzzTarget {
    private BookmarkFuzzTarget() {}

    public static void bookmark(byte[] bytes) {
        Bookmark bookmark = Bookmark.parse(new String(bytes, UTF_8));
        if (bookmark != null) {
            assertThat(Bookmark.parse(bookmark.toString())).isEqualTo(bookmark);
        }
    }
}
