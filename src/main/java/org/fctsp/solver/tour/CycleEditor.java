package org.fctsp.solver.tour;

import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/** The changes that kicks are made of. Each is journalled, activates the nodes it touches, and returns its gain. */
final class CycleEditor {
    private final Network network;
    private final Cycle cycle;
    private final Journal journal;
    private final NodeQueue active;

    CycleEditor(Network network, Cycle cycle, Journal journal, NodeQueue active) {
        this.network = network;
        this.cycle = cycle;
        this.journal = journal;
        this.active = active;
    }

    Cycle cycle() {
        return cycle;
    }

    /** Reverses the stretch that runs forwards from one node to another. */
    long reverse(int first, int last) {
        int before = cycle.previous(first);
        int after = cycle.next(last);
        if (first == last || after == first) {
            return 0;
        }
        long gain = network.cost(before, first)
                + network.cost(last, after)
                - network.cost(before, last)
                - network.cost(first, after);
        for (int node = first; network.isDirected() && node != last; node = cycle.next(node)) {
            gain += network.cost(node, cycle.next(node)) - network.cost(cycle.next(node), node);
            active.add(node);
        }
        journal.exchange(cycle, before, first, last, after);
        activate(before, first);
        activate(last, after);
        return gain;
    }

    /** Cuts the legs after four nodes, given in the cycle's order, and turns the stretches B C D into D C B. */
    long doubleBridge(int a, int b, int c, int d) {
        int afterA = cycle.next(a);
        int afterB = cycle.next(b);
        int afterC = cycle.next(c);
        int afterD = cycle.next(d);
        long gain = activate(a, afterA) + activate(b, afterB) + activate(c, afterC) + activate(d, afterD);
        journal.exchange(cycle, a, afterA, d, afterD);
        journal.exchange(cycle, a, d, afterC, c);
        journal.exchange(cycle, d, c, afterB, b);
        journal.exchange(cycle, c, b, afterA, afterD);
        return gain
                - network.cost(a, afterC)
                - network.cost(d, afterB)
                - network.cost(c, afterA)
                - network.cost(b, afterD);
    }

    /** Activates both ends of a leg, and returns its cost. */
    private long activate(int from, int to) {
        active.add(from);
        active.add(to);
        return network.cost(from, to);
    }
}
