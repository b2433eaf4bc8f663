package org.fctsp.solver.proof.exact;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.PrecedenceGraph;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;

/** The hard rules of a small problem, as sets of nodes in the bits of a long. */
final class StopOrder {
    private final int[] stopOfNode;
    private final long[] predecessors;
    private final long[] clusterOf;

    StopOrder(Problem problem, Shape shape, int[] stopOfNode) {
        this.stopOfNode = stopOfNode;
        Stops stops = problem.stops();

        predecessors = new long[stopOfNode.length];
        clusterOf = IntStream.of(stopOfNode)
                .mapToLong(stop -> clusterOf(stops, stop))
                .toArray();
        if (shape.hasStart()) {
            long start = nodesOf(stop -> stop == shape.start());
            require(start, nodesOf(stop -> stop != shape.start()));
        }
        if (shape.hasEnd()) {
            long last = clusterOf(stops, shape.end());
            require(nodesOf(stop -> true) & ~last, last);
            require(nodesOf(stop -> stop != shape.end()), nodesOf(stop -> stop == shape.end()));
        }
        long earlier = 0;
        for (int cluster : shape.clusterOrder()) {
            long members = nodesOf(stop -> stops.clusterOf(stop) == cluster);
            require(earlier, members);
            earlier |= members;
        }
        Precedence precedence = problem.rules().precedence();
        if (precedence != null) {
            require(
                    precedence.graph(),
                    IntStream.of(stopOfNode).map(precedence::vertexOf).toArray());
        }
    }

    private long clusterOf(Stops stops, int stop) {
        int cluster = stops.clusterOf(stop);
        return nodesOf(other -> cluster == Stops.NONE ? other == stop : stops.clusterOf(other) == cluster);
    }

    /** With the node itself. */
    long clusterOf(int node) {
        return clusterOf[node];
    }

    private void require(PrecedenceGraph graph, int[] vertexOfNode) {
        long[] before = new long[graph.ruleCount()];
        int[] ruled = IntStream.range(0, vertexOfNode.length)
                .filter(node -> vertexOfNode[node] != Stops.NONE)
                .toArray();
        for (int node : ruled) {
            for (int rule : graph.rulesAsBefore(vertexOfNode[node])) {
                before[rule] |= 1L << node;
            }
        }
        for (int node : ruled) {
            for (int rule : graph.rulesAsAfter(vertexOfNode[node])) {
                predecessors[node] |= before[rule];
            }
        }
    }

    private void require(long before, long after) {
        for (long rest = after; rest != 0; rest &= rest - 1) {
            predecessors[Long.numberOfTrailingZeros(rest)] |= before;
        }
    }

    private long nodesOf(IntPredicate stops) {
        return IntStream.range(0, stopOfNode.length)
                .filter(node -> stops.test(stopOfNode[node]))
                .mapToLong(node -> 1L << node)
                .sum();
    }

    /**
     * The nodes that can no longer be visited, once the path has gone on to the next one: its own, those that had to come
     * before, and the rest of a cluster that it leaves.
     *
     * @param last -1 at the beginning
     */
    long closedAfter(long closed, int last, int next) {
        long left = last < 0 || (clusterOf[last] >>> next & 1) != 0 ? 0 : clusterOf[last];
        return closed | 1L << next | predecessors[next] | left;
    }
}
