package org.fctsp.solver.routes.plan;

import java.util.stream.Stream;

/** Knows which of the resources' summaries still hold, and has the others brought up to date only as they are needed. */
public final class Summaries {
    private final Links links;
    private final Model model;
    private final Resource[] resources;

    // By visit. They are empty if no resource keeps summaries.
    private final boolean[] hasForwards;
    private final boolean[] hasBackwards;

    Summaries(Links links, Resource[] all) {
        this.links = links;
        model = links.model;
        resources = Stream.of(all).filter(Resource::hasSummaries).toArray(Resource[]::new);
        hasForwards = new boolean[resources.length == 0 ? 0 : model.visitCount()];
        hasBackwards = hasForwards.clone();
    }

    /** If not, nothing may be outdated. */
    boolean areKept() {
        return hasForwards.length > 0;
    }

    void begin(int vehicle) {
        for (Resource resource : resources) {
            resource.begin(vehicle);
            hasForwards[model.head(vehicle)] = true;
            hasBackwards[model.tail(vehicle)] = true;
        }
    }

    /** For a node that leaves a route, or joins one. */
    void forget(int node) {
        hasForwards[node] = false;
        hasBackwards[node] = false;
    }

    /** The summaries from one visit back, and up to the other and on, no longer hold. Beyond one that did not, none does. */
    void outdate(int before, int after) {
        for (int visit = after; hasForwards[visit]; visit = model.isEnd(visit) ? visit : links.next[visit]) {
            hasForwards[visit] = false;
        }
        for (int visit = before; hasBackwards[visit]; visit = model.isEnd(visit) ? visit : links.previous[visit]) {
            hasBackwards[visit] = false;
        }
    }

    /** Both legs of a visit that is on a route have changed. */
    void outdateAround(int visit) {
        int vehicle = links.vehicles[visit];
        if (visit != model.head(vehicle)) {
            outdate(links.previous[visit], visit);
        }
        if (visit != model.tail(vehicle)) {
            outdate(visit, links.next[visit]);
        }
    }

    /** Brings those of the stretch up to a visit up to date. */
    public void updateUpTo(int visit) {
        int known = visit;
        for (; !hasForwards[known]; known = links.previous[known]) {
            hasForwards[known] = true;
        }
        for (int i = 0; known != visit && i < resources.length; i++) {
            resources[i].extendForwards(links.vehicles[visit], known, visit);
        }
    }

    /** The same for the stretch from a visit on. */
    public void updateFrom(int visit) {
        int known = visit;
        for (; !hasBackwards[known]; known = links.next[known]) {
            hasBackwards[known] = true;
        }
        for (int i = 0; known != visit && i < resources.length; i++) {
            resources[i].extendBackwards(links.vehicles[visit], known, visit);
        }
    }
}
