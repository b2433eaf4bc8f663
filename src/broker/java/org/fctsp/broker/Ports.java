package org.fctsp.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Finds loopback ports for servers that are about to start. */
public final class Ports {
    /** Below the range that systems give to outgoing connections, one of which could take a port before its server. */
    private static final int LOWEST = 20_000;

    private static final int COUNT = 12_000;
    private static final Duration MAX_LINGER = Duration.ofSeconds(1);
    private static final AtomicInteger NEXT =
            new AtomicInteger(Math.floorMod(ProcessHandle.current().pid() * 617, COUNT));

    private Ports() {}

    /** A port that is free now, and that this process has not been given lately. */
    public static int free() throws IOException {
        for (int attempt = 0; attempt < COUNT; attempt++) {
            int port = LOWEST + NEXT.getAndIncrement() % COUNT;
            if (isFree(port)) {
                return port;
            }
        }
        throw new IOException("No port on loopback is free.");
    }

    /** Waits a moment, because a child process that is just starting holds a copy of a socket that was closed here. */
    static void requireFree(int port) throws IOException {
        Instant deadline = Instant.now().plus(MAX_LINGER);
        while (!isFree(port)) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("The port " + port + " is not free; choose another with --port.");
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
