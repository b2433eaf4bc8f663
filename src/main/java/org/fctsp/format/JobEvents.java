package org.fctsp.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fctsp.problem.Clock;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.matrix.NoRoute;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** Makes the events of one job, which share these fields. */
public record JobEvents(
        String id,
        String job,
        Options options,
        List<String> warnings,
        @Nullable String metadata,
        int schemaVersion) {

    /** The job of a solve that never went through Kafka. */
    public static final String LOCAL = "local";

    public static JobEvents of(Request request, String fallbackId, String job) {
        return new JobEvents(
                Objects.requireNonNullElse(request.id(), fallbackId),
                job,
                request.options(),
                request.warnings(),
                request.metadata(),
                request.schemaVersion());
    }

    /** For the events that come after this one. */
    public static JobEvents following(Event event) {
        Options options = new Options.Builder()
                .algorithm(Algorithm.valueOf(event.algorithm().toUpperCase(Locale.ROOT)))
                .seed(event.seed())
                .build();
        return new JobEvents(
                event.id(), event.job(), options, event.warnings(), event.metadata(), event.schemaVersion());
    }

    /** For a request that has not been read whole. */
    public static JobEvents unread(String id, String job, @Nullable String metadata) {
        return new JobEvents(id, job, Options.DEFAULTS, List.of(), metadata, 1);
    }

    public JobEvents inVersion(int version) {
        return new JobEvents(id, job, options, warnings, metadata, version);
    }

    public Event improved(long sequence, Event.Route route, long elapsedMs) {
        return event(sequence, Event.Status.IMPROVED, route, elapsedMs, null, null);
    }

    public Event finished(long sequence, Event.@Nullable Route route, long elapsedMs, StopReason reason) {
        Event.Status status = reason == StopReason.CANCELLED ? Event.Status.CANCELLED : Event.Status.COMPLETED;
        List<String> all = new ArrayList<>(warnings);
        Event.Times times = route == null ? null : route.times();
        String noun = route != null && route.routes() != null ? "plan" : "tour";
        if (times != null && !times.lateStops().isEmpty()) {
            all.add(lateWarning(noun, times, reason));
        }
        List<Event.Unassigned> left = route == null ? null : route.unassigned();
        if (left != null && !left.isEmpty()) {
            all.add("The " + noun + " leaves out "
                    + Names.of(left.stream().map(Event.Unassigned::stop).toList()) + ".");
        }
        if (options.targetGap() != null
                && route != null
                && route.lowerBound() == null
                && (left == null || left.isEmpty())
                && reason != StopReason.CANCELLED
                && reason != StopReason.TARGET_REACHED) {
            all.add("The target gap had no effect, because "
                    + (options.algorithm() == Algorithm.PAPER
                            ? "the algorithm 'paper' gives no lower bound."
                            : route.routes() != null && route.routes().size() > 1
                                    ? "a fleet has no lower bound short of a proof."
                                    : "no lower bound was found in the time, or for a request of this size."));
        }
        return event(sequence, status, route, elapsedMs, reason, null).withWarnings(List.copyOf(all));
    }

    private static String lateWarning(String noun, Event.Times times, StopReason reason) {
        int others = times.lateStops().size() - 1;
        return "The " + noun + " is late at "
                + RequestException.quote(times.lateStops().get(0))
                + (others == 0 ? "" : " and " + others + " more") + ", by " + Clock.lengthToTheMinute(times.lateness())
                + " in all; "
                + "no " + noun + (reason == StopReason.OPTIMAL ? " is less late." : " was found that is less late.");
    }

    /** For a tour that was given and not searched for, as a search that is allowed no generation would return it. */
    public Event checked(Event.Route route) {
        return event(1, Event.Status.COMPLETED, route, 0, StopReason.GENERATION_LIMIT, null);
    }

    public Event refused(long sequence, RequestException fault, long elapsedMs) {
        Event.Status status = fault.code().isRejection() ? Event.Status.REJECTED : Event.Status.FAILED;
        String causes = warnings.stream()
                .filter(warning -> fault.code() == ErrorCode.NO_FEASIBLE_TOUR && warning.contains(NoRoute.READ_AS))
                .map(warning -> " " + warning)
                .collect(Collectors.joining());
        return event(
                sequence,
                status,
                null,
                elapsedMs,
                null,
                new Event.Fault(fault.code(), fault.getMessage() + causes, fault.path()));
    }

    private Event event(
            long sequence,
            Event.Status status,
            Event.@Nullable Route route,
            long elapsedMs,
            @Nullable StopReason reason,
            Event.@Nullable Fault error) {
        return new Event(
                id,
                job,
                sequence,
                status,
                route,
                elapsedMs,
                reason,
                options.algorithm().label(),
                options.seed(),
                warnings,
                error,
                metadata,
                schemaVersion,
                null,
                null);
    }
}
