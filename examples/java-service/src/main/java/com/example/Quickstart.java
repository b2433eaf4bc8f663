package com.example;

import java.time.Duration;
import org.fctsp.api.Fctsp;
import org.fctsp.api.Stop;
import org.fctsp.format.Limits;

/** Solves a request in this process. */
public final class Quickstart {
    private Quickstart() {}

    public static void main(String[] args) throws InterruptedException {
        var request = Fctsp.request(Limits.DEFAULTS)
                .stop(Stop.latLon("depot", 52.401, 12.895))
                .stop(Stop.latLon("p1", 52.409, 12.903).inCluster("north"))
                .stop(Stop.latLon("p2", 52.396, 12.911).inCluster("south"))
                .start("depot")
                .timeLimit(Duration.ofSeconds(2))
                .build();
        var job = Fctsp.solve(request, Limits.DEFAULTS, event -> System.out.println(event.status()));
        var result = job.await();
        result.warnings().forEach(System.err::println);
        System.out.println(result.requireRoute().tour());
    }
}
