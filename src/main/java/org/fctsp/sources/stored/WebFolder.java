package org.fctsp.sources.stored;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Files under an HTTP address. Each is fetched into a temporary file, and later asked for only if it has changed. */
record WebFolder(Server server, long maxBytes) implements Store {
    private static final Duration MAX_DOWNLOAD = Duration.ofMinutes(5);
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Where the server cannot say whether a file has changed, a large one is not fetched again so soon. */
    private static final long FRESH_NANOS_PER_BYTE = 1000;

    /**
     * @param tag its ETag; empty if it has none that can be trusted
     * @param dated when it was last changed, and its length as it is sent; empty in the same way
     */
    private record Stamp(String path, String tag, String dated, long size, long checksum) implements Version {
        @Override
        public long freshNanos() {
            return FRESH_NANOS + (tag.isEmpty() && dated.isEmpty() ? size * FRESH_NANOS_PER_BYTE : 0);
        }
    }

    @Override
    public @Nullable Found find(String name, @Nullable Version known, Runnable answered)
            throws IOException, SourceFailure {
        boolean isDenied = false;
        for (String extension : EXTENSIONS) {
            String path = "/" + Server.encode(name + extension);
            Stamp last = known instanceof Stamp stamp && stamp.path.equals(path) ? stamp : null;
            if (last != null && last.tag.isEmpty() && !last.dated.isEmpty() && hasSameDate(last)) {
                return new Found(last, null);
            }
            try (Server.Reply reply = server.prepare(
                            path,
                            "",
                            last == null || last.tag.isEmpty() ? Map.of() : Map.of("If-None-Match", last.tag),
                            null)
                    .send()) {
                if (reply.status() == HttpURLConnection.HTTP_NOT_MODIFIED && last != null) {
                    return new Found(last, null);
                }
                if (reply.status() == HttpURLConnection.HTTP_OK) {
                    answered.run();
                    return download(path, reply, last);
                }
                // An object store denies a missing file to whoever may not list its folder.
                isDenied |= reply.status() == HttpURLConnection.HTTP_FORBIDDEN;
                if (reply.status() != HttpURLConnection.HTTP_NOT_FOUND
                        && reply.status() != HttpURLConnection.HTTP_FORBIDDEN) {
                    throw SourceFailure.ofStatus(reply.status(), "");
                }
            }
        }
        if (isDenied) {
            throw SourceFailure.ofStatus(HttpURLConnection.HTTP_FORBIDDEN, "");
        }
        return null;
    }

    /** If-Modified-Since would ask only whether it is newer, and so miss a file that has been rolled back. */
    private boolean hasSameDate(Stamp last) throws IOException {
        try (Server.Reply reply = server.prepare(last.path, "", Map.of(), null).sendForHeaders()) {
            return reply.status() == HttpURLConnection.HTTP_OK && datedOf(reply).equals(last.dated);
        }
    }

    private Found download(String path, Server.Reply reply, @Nullable Stamp last) throws IOException, SourceFailure {
        FileChannel file = FileChannel.open(
                Files.createTempFile("fctsp-matrix-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        boolean isNew = false;
        try {
            CRC32C checksum = new CRC32C();
            reply.copyTo(new CheckedOutputStream(Channels.newOutputStream(file), checksum), maxBytes, MAX_DOWNLOAD);
            Stamp stamp = new Stamp(
                    path,
                    isTooFresh(reply) ? "" : Objects.toString(reply.header("ETag"), ""),
                    isTooFresh(reply) ? "" : datedOf(reply),
                    file.position(0).size(),
                    checksum.getValue());
            isNew = last == null || last.size != stamp.size || last.checksum != stamp.checksum;
            return new Found(stamp, isNew ? file : null);
        } finally {
            if (!isNew) {
                file.close();
            }
        }
    }

    /** A time counts whole seconds, so it cannot show a change within the second of the reply. */
    private static boolean isTooFresh(Server.Reply reply) {
        return reply.header("Last-Modified") != null && reply.timeIn("Last-Modified") == reply.timeIn("Date");
    }

    private static String datedOf(Server.Reply reply) {
        String modified = reply.header("Last-Modified");
        return modified == null ? "" : modified + " " + reply.header("Content-Length");
    }

    @Override
    public boolean isBeingWritten(Version version) {
        return false;
    }
}
