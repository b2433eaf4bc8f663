package org.fctsp.solver.route;

import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.PrecedenceGraph;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.route.moves.Evaluator;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/** Precedence is hard: the route keeps it from the start, and a move that would break it is refused. */
final class PrecedenceConstraint implements Constraint {

    private final PrecedenceGraph graph;
    private final Route route;
    private final Groups groups;
    private final int[] vertexOfNode;
    /** For each rule, the last check that came by a cluster of its second side. */
    private final long[] begunIn;

    private long check;

    PrecedenceConstraint(Precedence precedence, Model model, Route route) {
        this.route = route;
        graph = precedence.graph();
        groups = model.network().groups();
        vertexOfNode = IntStream.range(0, model.network().size())
                .map(model.reduction()::stopAt)
                .map(stop -> stop == Stops.NONE ? Stops.NONE : precedence.vertexOf(stop))
                .toArray();
        begunIn = new long[graph.ruleCount()];
    }

    @Override
    public void update() {}

    @Override
    public double penalty() {
        return 0;
    }

    /** Only the nodes that move can change their order, so only they are walked. A new one is held against all. */
    @Override
    public double penaltyAfter(Move move, double limit) {
        check++;
        boolean kept = move.growth() <= 0 || visit(0, move.firstCut());
        for (int stretch = 0; kept && stretch < move.stretchCount(); stretch++) {
            kept = visit(move.from(stretch), move.to(stretch));
        }
        return kept && (move.growth() <= 0 || visit(move.lastCut() + 1, route.size())) ? 0 : Evaluator.BROKEN;
    }

    @Override
    public double rescore() {
        check++;
        return visit(0, route.size()) ? 0 : Evaluator.BROKEN;
    }

    private boolean visit(int from, int to) {
        // The anchor's group comes first, even where it runs over the end of the array.
        int anchorGroup = groups.of(route.node(0));
        for (int at = from, step = from <= to ? 1 : -1, last = Stops.NONE; at != to + step; at += step) {
            int vertex = groups.of(route.node(at)) == anchorGroup ? Stops.NONE : vertexOfNode[route.node(at)];
            if (vertex != last && vertex != Stops.NONE && !visit(vertex)) {
                return false;
            }
            last = vertex;
        }
        return true;
    }

    @Override
    public boolean allowsOrder(int[] groupOrder) {
        check++;

        int anchor = 0;
        while (groupOrder[anchor] != groups.of(route.node(0))) {
            anchor++;
        }
        for (int i = 0; i < groupOrder.length; i++) {
            int vertex = vertexOfNode[groups.first(groupOrder[(anchor + i) % groupOrder.length])];
            if (vertex != Stops.NONE && !visit(vertex)) {
                return false;
            }
        }
        return true;
    }

    private boolean visit(int vertex) {
        for (int rule : graph.rulesAsBefore(vertex)) {
            if (begunIn[rule] == check) {
                return false;
            }
        }
        for (int rule : graph.rulesAsAfter(vertex)) {
            begunIn[rule] = check;
        }
        return true;
    }
}
