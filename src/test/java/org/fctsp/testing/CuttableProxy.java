package org.fctsp.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;
import org.fctsp.broker.Ports;
import org.fctsp.worker.health.Daemons;

/** A TCP proxy on loopback, as a network that can fail. What a cut holds back arrives late, as it does in TCP. */
public final class CuttableProxy implements AutoCloseable {
    private final ServerSocket server;
    private final int targetPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private boolean requestsHeld;
    private boolean repliesHeld;

    public CuttableProxy(int targetPort) throws IOException {
        this.targetPort = targetPort;
        server = new ServerSocket(Ports.free(), 50, InetAddress.getLoopbackAddress());
        spawn(this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Holding only the replies leaves a client unsure of writes that were made. */
    public synchronized void hold(boolean requests, boolean replies) {
        requestsHeld = requests;
        repliesHeld = replies;
        notifyAll();
    }

    /** Breaks every connection. */
    public void reset() {
        sockets.forEach(this::drop);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                connect(server.accept());
            } catch (IOException closed) {
                // The loop ends.
            }
        }
    }

    private void connect(Socket client) {
        sockets.add(client);
        try {
            Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.add(target);
            client.setTcpNoDelay(true);
            target.setTcpNoDelay(true);
            spawn(() -> pump(client, target, true));
            spawn(() -> pump(target, client, false));
        } catch (IOException targetIsDown) {
            drop(client);
        }
    }

    private void pump(Socket from, Socket to, boolean requests) {
        byte[] buffer = new byte[16_384];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                awaitPassage(requests);
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException | InterruptedException broken) {
            // Either end has gone.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private synchronized void awaitPassage(boolean requests) throws InterruptedException {
        while (requests ? requestsHeld : repliesHeld) {
            wait();
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        Utils.closeQuietly(socket, "a proxied socket");
    }

    private static void spawn(Runnable task) {
        Daemons.named("proxy").newThread(task).start();
    }

    @Override
    public void close() {
        Utils.closeQuietly(server, "the proxy");
        reset();
        hold(false, false);
    }
}
