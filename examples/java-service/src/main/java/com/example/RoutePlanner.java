package com.example;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fctsp.api.Fctsp;
import org.fctsp.api.FctspClient;
import org.fctsp.api.Stop;
import org.fctsp.format.Limits;

/** A service that has the workers plan its vans' routes. */
public final class RoutePlanner {
    private final FctspClient client;
    private final Consumer<String> warnings;

    public RoutePlanner(FctspClient client, Consumer<String> warnings) {
        this.client = client;
        this.warnings = warnings;
    }

    /** The stops' ids in driving order, from the one named "depot". */
    public CompletableFuture<List<String>> plan(String van, List<Stop> stops) {
        var request = Fctsp.request(Limits.DEFAULTS)
                .id(van)
                .stops(stops)
                .start("depot")
                .timeLimit(Duration.ofSeconds(2))
                .build();
        return client.submit(request).result().thenApply(result -> {
            result.warnings().forEach(warnings);
            return result.requireRoute().tour();
        });
    }
}
