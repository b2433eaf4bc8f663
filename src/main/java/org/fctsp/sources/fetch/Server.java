package org.fctsp.sources.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * A base address that the operator has set. A user and password in it become Basic authentication, and its query goes with
 * every call. No redirect is followed, so a call never leaves it.
 */
public final class Server {
    private static final int CONNECT_TIMEOUT_MS = 3000;

    private final String base;
    private final String query;
    private final @Nullable String authorization;
    private final int timeoutMs;

    /** The setting is named if the address is bad, which is never quoted. The timeout is for each silence. */
    public Server(String setting, String address, int timeoutMs) {
        URI uri = parse(setting, address);
        String user = uri.getRawUserInfo();
        base = uri.getScheme() + "://" + uri.getRawAuthority().substring(user == null ? 0 : user.length() + 1)
                + uri.getRawPath().replaceAll("/+$", "");
        query = Objects.requireNonNullElse(uri.getRawQuery(), "");
        authorization = user == null
                ? null
                : "Basic "
                        + Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8));
        this.timeoutMs = timeoutMs;
    }

    public static boolean isAddress(String text) {
        return text.matches("(?is)[a-z][a-z0-9+.-]+://.*");
    }

    private static URI parse(String setting, String address) {
        try {
            URI uri = new URI(address);
            if (address.matches("(?is)https?://.*")
                    && uri.getRawAuthority() != null
                    && (uri.getRawUserInfo() != null || !uri.getRawAuthority().contains("@"))) {
                return uri;
            }
        } catch (URISyntaxException invalid) {
            // Its message would quote the address.
        }
        throw new UsageException(setting + " is not an HTTP address; give one such as http://host:5000.");
    }

    public static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    /** A GET, or with a body a POST of JSON, which is not sent yet. The path begins with a slash, and the parameters may be empty. */
    public Call prepare(String path, String parameters, Map<String, String> headers, byte @Nullable [] body)
            throws IOException {
        String all =
                Stream.of(parameters, query).filter(part -> !part.isEmpty()).collect(Collectors.joining("&"));
        HttpURLConnection connection = (HttpURLConnection) URI.create(base + path + (all.isEmpty() ? "" : "?" + all))
                .toURL()
                .openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setUseCaches(false);
        connection.setConnectTimeout(Math.min(CONNECT_TIMEOUT_MS, timeoutMs));
        connection.setReadTimeout(timeoutMs);
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("User-Agent", "fctsp");
        connection.setRequestProperty("Accept-Encoding", "gzip");
        headers.forEach(connection::setRequestProperty);
        if (authorization != null) {
            connection.setRequestProperty("Authorization", authorization);
        }
        return new Call(connection, body);
    }

    /** One thread sends it, and any may hang up. */
    public static final class Call {
        private final HttpURLConnection connection;
        private final byte @Nullable [] body;

        private Call(HttpURLConnection connection, byte @Nullable [] body) {
            this.connection = connection;
            this.body = body;
        }

        public Reply send() throws IOException {
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body);
                }
            }
            return new Reply(connection, connection.getResponseCode());
        }

        public Reply sendForHeaders() throws IOException {
            connection.setRequestMethod("HEAD");
            return send();
        }

        /** It may wait for a read that is under way. */
        public void hangUp() {
            connection.disconnect();
        }
    }

    /** Closing it lets its connection be used again. */
    public static final class Reply implements AutoCloseable {
        private final HttpURLConnection connection;
        private final int status;
        private final InputStream body;

        private Reply(HttpURLConnection connection, int status) throws IOException {
            this.connection = connection;
            this.status = status;
            body = Objects.requireNonNullElseGet(
                    status < 400 ? connection.getInputStream() : connection.getErrorStream(),
                    InputStream::nullInputStream);
        }

        public int status() {
            return status;
        }

        public @Nullable String header(String name) {
            return connection.getHeaderField(name);
        }

        /** In milliseconds from 1970; 0 if it has none. */
        public long timeIn(String header) {
            return connection.getHeaderFieldDate(header, 0);
        }

        /** Copies the whole body, or throws. */
        public void copyTo(OutputStream out, long maxBytes, Duration maxTime) throws IOException, SourceFailure {
            long began = System.nanoTime();
            long total = 0;
            byte[] buffer = new byte[1 << 16];
            boolean isPacked = "gzip".equalsIgnoreCase(header("Content-Encoding"));
            // Closing the reply closes what this reads from.
            InputStream plain = isPacked ? new GZIPInputStream(body, buffer.length) : body;
            for (int count = plain.read(buffer); count >= 0; count = plain.read(buffer)) {
                total += count;
                if (total > maxBytes) {
                    throw SourceFailure.lasting("its answer has more than " + maxBytes + " bytes");
                }
                if (System.nanoTime() - began > maxTime.toNanos()) {
                    throw SourceFailure.silence();
                }
                out.write(buffer, 0, count);
            }
            if (!isPacked && total < connection.getContentLengthLong()) {
                throw SourceFailure.passing("its answer was cut short");
            }
        }

        @Override
        public void close() throws IOException {
            body.close();
        }
    }
}
