package org.fctsp.worker.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Request;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.jspecify.annotations.Nullable;

/** What an attempt takes over from the job's checkpoint, whose plan may have been priced by costs that have changed since. */
final class Resumption {
    private final Request request;
    private final JobEvents events;
    private final @Nullable Plan stored;
    private final Event.@Nullable Route route;
    private final boolean isRepriced;

    /** The costs are the digest of those that the request names, or empty. */
    Resumption(Checkpoint checkpoint, String costs, Request request, JobRequest record) {
        this.request = request;
        Problem problem = request.problem();
        Event latest = checkpoint.latestEvent();
        Event.Route published = latest == null ? null : latest.route();
        isRepriced = published != null && !checkpoint.costs().equals(costs);
        stored = published == null ? null : published.toPlan(problem).orElse(null);
        // A stored tour that is not one of this request counts as none.
        route = stored == null || !stored.faults(problem).isEmpty()
                ? null
                : isRepriced ? Event.Route.of(problem, stored) : published;

        String changed = "The source " + RequestException.quote(String.valueOf(record.costSource()))
                + " changed while the job was under way, so its plan has been priced again, and earlier events' costs no longer hold.";
        List<String> warnings = new ArrayList<>(request.warnings());
        if (isRepriced || (latest != null && latest.warnings().contains(changed))) {
            warnings.add(changed);
        }
        events = new JobEvents(
                Objects.requireNonNullElse(request.id(), record.id()),
                record.events().job(),
                request.options(),
                List.copyOf(warnings),
                request.metadata(),
                request.schemaVersion());
    }

    JobEvents events() {
        return events;
    }

    /** At today's price, and with its bound only if that still holds. Null if there is none that is feasible. */
    Event.@Nullable Route route() {
        return route;
    }

    boolean isRepriced() {
        return isRepriced;
    }

    /** A plan with a leg that has since been forbidden is still a good start. */
    @Nullable
    Plan initialPlan() {
        return route != null || (isRepriced && stored != null) ? stored : request.initialPlan();
    }
}
