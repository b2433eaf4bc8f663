package org.fctsp.solver.internal.rules;

import java.util.stream.IntStream;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.Stops;
import org.fctsp.problem.internal.graph.PrecedenceGraph;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Reduction;

/** Precedence is hard: the sequence keeps it from the start, and a move that would break it is refused. */
final class PrecedenceConstraint implements Constraint {

    private final PrecedenceGraph graph;
    private final Sequence sequence;
    private final int[] vertexOfNode;
    /** For each rule, the last check that came by a cluster of its second side. */
    private final long[] begunIn;

    private long check;

    PrecedenceConstraint(Precedence precedence, Reduction reduction, Sequence sequence) {
        this.sequence = sequence;
        graph = precedence.graph();
        vertexOfNode = IntStream.range(0, sequence.size())
                .map(reduction::stopAt)
                .map(stop -> stop == Stops.NONE ? Stops.NONE : precedence.vertexOf(stop))
                .toArray();
        begunIn = new long[graph.ruleCount()];
    }

    @Override
    public void update(int from, int to) {}

    @Override
    public double penalty() {
        return 0;
    }

    /** Only the nodes that move can change their order, so only they are walked. */
    @Override
    public double penaltyAfter(KOptMove move, double limit) {
        check++;
        Groups groups = sequence.network().groups();
        int anchorGroup = groups.of(sequence.node(0));
        int last = Stops.NONE;
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int to = move.to(stretch);
            int step = move.from(stretch) <= to ? 1 : -1;
            for (int at = move.from(stretch); at != to + step; at += step) {
                int node = sequence.node(at);
                int vertex = vertexOfNode[node];
                // The anchor's group comes first, even where it runs over the end of the array.
                if (vertex != last && vertex != Stops.NONE && groups.of(node) != anchorGroup && !visit(vertex)) {
                    return BROKEN;
                }
                last = groups.of(node) == anchorGroup ? last : vertex;
            }
        }
        return 0;
    }

    @Override
    public boolean allowsOrder(int[] groupOrder) {
        check++;
        Groups groups = sequence.network().groups();
        int anchor = 0;
        while (groupOrder[anchor] != groups.of(sequence.node(0))) {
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
