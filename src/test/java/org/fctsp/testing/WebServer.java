package org.fctsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.GZIPOutputStream;
import org.fctsp.broker.Ports;

/** An HTTP server on loopback, which can be stopped and started again on its port. */
public final class WebServer implements AutoCloseable {
    private final int port = Ports.free();
    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Handler handler;
    private HttpServer server;

    public record Call(String method, URI uri, Headers headers, String body) {
        public String header(String name) {
            return headers.getFirst(name);
        }
    }

    public record Reply(int status, String body, Map<String, String> headers) {
        public static Reply of(int status, String body) {
            return new Reply(status, body, Map.of());
        }

        public static Reply ok(String body) {
            return of(200, body);
        }
    }

    public interface Handler {
        Reply answer(Call call) throws InterruptedException, IOException;
    }

    public WebServer(Handler handler) throws IOException {
        this.handler = handler;
        start();
    }

    /** Until the server is closed. */
    public static Reply hang(Call unused) throws InterruptedException {
        new CountDownLatch(1).await();
        throw new InterruptedException();
    }

    public void answerWith(Handler other) {
        handler = other;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public List<Call> calls() {
        return List.copyOf(calls);
    }

    public void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    public void stop() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Call call = new Call(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            calls.add(call);
            Reply reply = handler.answer(call);
            byte[] body = call.method.equals("HEAD") ? new byte[0] : reply.body.getBytes(UTF_8);
            if (call.method.equals("HEAD")) {
                exchange.getResponseHeaders()
                        .set("Content-Length", Integer.toString(reply.body.getBytes(UTF_8).length));
            } else if ("gzip".equals(reply.headers.get("Content-Encoding"))) {
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                try (OutputStream out = new GZIPOutputStream(packed)) {
                    out.write(body);
                }
                body = packed.toByteArray();
            }
            reply.headers.forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(reply.status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        stop();
    }
}
