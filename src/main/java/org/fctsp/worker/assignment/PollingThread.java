package org.fctsp.worker.assignment;

import java.util.concurrent.CompletableFuture;

/** The one thread that may use the request channel's consumer. */
public interface PollingThread {
    CompletableFuture<?> run(java.util.function.Consumer<org.apache.kafka.clients.consumer.Consumer<?, ?>> action);
}
