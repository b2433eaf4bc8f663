package org.fctsp.sources.internal.stored;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.fctsp.sources.internal.fetch.Server;
import org.fctsp.sources.internal.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Files under an HTTP address. Each is fetched into a temporary file, and later asked for only if it has changed. */
record WebFolder(Server server, long maxBytes) implements Store {
    private static final Duration MAX_DOWNLOAD = Duration.ofMinutes(5);
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Where the server cannot say whether a file has changed, a large one is not fetched again so soon. */
    private static final long FRESH_NANOS_PER_BYTE = 1000;

    /** @param conditions the headers that ask whether it has changed */
    private record Stamp(String path, Map<String, String> conditions, long size, long checksum) implements Version {
        @Override
        public long freshNanos() {
            return FRESH_NANOS + (conditions.isEmpty() ? size * FRESH_NANOS_PER_BYTE : 0);
        }
    }

    @Override
    public @Nullable Found find(String name, @Nullable Version known, Runnable answered)
            throws IOException, SourceFailure {
        boolean isDenied = false;
        for (String extension : EXTENSIONS) {
            String path = "/" + Server.encode(name + extension);
            Stamp last = known instanceof Stamp stamp && stamp.path.equals(path) ? stamp : null;
            try (Server.Reply reply = server.call(path, "", last == null ? Map.of() : last.conditions, null)) {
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
            Stamp stamp = new Stamp(path, conditionsOf(reply), file.position(0).size(), checksum.getValue());
            isNew = last == null || last.size != stamp.size || last.checksum != stamp.checksum;
            return new Found(stamp, isNew ? file : null);
        } finally {
            if (!isNew) {
                file.close();
            }
        }
    }

    /** A time counts whole seconds, so it cannot show a change within the second of the reply. */
    private static Map<String, String> conditionsOf(Server.Reply reply) {
        String tag = reply.header("ETag");
        String modified = reply.header("Last-Modified");
        if (modified != null && reply.timeIn("Last-Modified") == reply.timeIn("Date")) {
            return Map.of();
        }
        return tag != null
                ? Map.of("If-None-Match", tag)
                : modified != null ? Map.of("If-Modified-Since", modified) : Map.of();
    }

    @Override
    public boolean isBeingWritten(Version version) {
        return false;
    }
}
