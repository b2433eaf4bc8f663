package org.fctsp.sources.fetch;

import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.model.Problem;

/** Where named costs come from. Any thread may ask. */
public interface Source {
    /**
     * Returns once it has all the request's legs.
     *
     * @throws RequestException with {@code INTERNAL} if the source cannot be read, or else naming the request's fault
     * @throws CancellationException if the job is cancelled meanwhile
     */
    Fetched fetch(Problem problem, NamedCosts named, Patience patience) throws InterruptedException;
}
