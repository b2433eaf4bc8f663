package org.fctsp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

class FctspTest {
    private static Request read(byte[] json) {
        return RequestReader.read(json, Limits.DEFAULTS);
    }

    @Test
    void theListenerGetsEachEventInOrderAndTheLastIsTheResult() throws Exception {
        List<Event> events = new ArrayList<>();

        Job job = Fctsp.solve(read(Requests.square()), Limits.DEFAULTS, events::add);
        Event last = job.await();

        assertThat(last.requireRoute().cost()).isEqualTo(14);
        assertThat(events)
                .hasSizeGreaterThan(1)
                .endsWith(last)
                .extracting(Event::sequence)
                .isSorted();
        assertThat(job.latest()).contains(last);
        assertThat(job.name()).isEqualTo("local");
    }

    @Test
    void aCancelledJobEndsWithItsBestTour() throws Exception {
        CompletableFuture<Event> first = new CompletableFuture<>();
        Job job = Fctsp.solve(read(Requests.endless()), Limits.DEFAULTS, first::complete);
        double firstCost = first.get().requireRoute().cost();

        job.cancel();

        assertThat(job.await().status()).isEqualTo(Event.Status.CANCELLED);
        assertThat(job.await().requireRoute().cost()).isLessThanOrEqualTo(firstCost);
    }

    @Test
    void aJobCancelledBeforeItHadATourHasNoRoute() {
        Event cancelled = JobEvents.unread("van", "0:0", null).finished(1, null, 0, StopReason.CANCELLED);

        assertThatThrownBy(cancelled::requireRoute).isInstanceOf(CancellationException.class);
    }

    @Test
    void aJobWithNoTourEndsWithItsError() throws Exception {
        double no = Double.POSITIVE_INFINITY;
        Event last = Fctsp.solve(
                        Fctsp.request(Limits.DEFAULTS)
                                .stops(List.of(Stop.of("a"), Stop.of("b")))
                                .matrix(new double[][] {{0, 1}, {no, 0}})
                                .build(),
                        Limits.DEFAULTS)
                .await();

        assertThat(last.status()).isEqualTo(Event.Status.FAILED);
        assertThatThrownBy(last::requireRoute)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.code()).isEqualTo(ErrorCode.NO_FEASIBLE_TOUR));
    }

    @Test
    void aListenerThatThrowsFailsTheResultAndStopsTheSearch() {
        IllegalStateException full = new IllegalStateException("The disk is full");
        AtomicReference<Thread> reporting = new AtomicReference<>();

        Job job = Fctsp.solve(read(Requests.endless()), Limits.DEFAULTS, event -> {
            reporting.set(Thread.currentThread());
            throw full;
        });

        assertThatThrownBy(job::await).isSameAs(full);
        Site.await("the end of the search").until(() -> !reporting.get().isAlive());
    }

    @Test
    void aListenerCannotWaitForItsOwnJob() {
        CompletableFuture<Job> own = new CompletableFuture<>();
        own.complete(Fctsp.solve(
                read(Requests.square()),
                Limits.DEFAULTS,
                event -> assertThatThrownBy(() -> own.join().await()).hasMessageContaining("its own thread")));

        assertThat(own.join().result()).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void aRequestMadeWithoutTheBuilderIsStillChecked() {
        Request request = Request.of(
                null,
                read(Requests.square()).problem(),
                new Options.Builder().threads(-1).build());

        assertThatThrownBy(() -> Fctsp.solve(request, Limits.DEFAULTS))
                .hasMessage("The option threads is -1; give a number from 1 to 256.");
    }

    @Test
    void theCallersLimitsHold() throws InterruptedException {
        Limits small = Limits.from(Map.of("fctsp.limits.max-stops", "2", "fctsp.limits.max-solve-ms", "50")::get);
        RequestBuilder three = Fctsp.request(small)
                .stop(Stop.xy("a", 0, 0))
                .stop(Stop.xy("b", 1, 0))
                .stop(Stop.xy("c", 0, 1));
        assertThatThrownBy(three::build).hasMessageContaining("more than 2 stops");

        Request endless = RequestReader.read(Requests.quiet(3_600_000), Limits.DEFAULTS);
        assertThat(Fctsp.solve(endless, small).await().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    @Test
    void aRequestIsReadFromItsJsonOrFromAnyFileOfStops() throws Exception {
        Path van = Path.of("examples/van.json");
        Request parsed = Fctsp.parse(Files.readString(van), Limits.DEFAULTS);

        assertThat(RequestWriter.write(Fctsp.read(van, Limits.DEFAULTS))).isEqualTo(RequestWriter.write(parsed));
        assertThat(Fctsp.solve(parsed, Limits.DEFAULTS).await().requireRoute().tour())
                .hasSize(parsed.problem().size());
        assertThat(Fctsp.read(Path.of("examples/stops.csv"), Limits.DEFAULTS)
                        .problem()
                        .stops()
                        .withId("depot"))
                .isNotNegative();
        assertThatThrownBy(() -> Fctsp.parse("{\"stops\":[{\"id\":\"a\",\"x\":\"one\"}]}", Limits.DEFAULTS))
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo("/stops/0/x"));
    }
}
