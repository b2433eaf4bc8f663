package org.fctsp.solver.proof.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fctsp.solver.network.Groups;

/** The cycles of a network as rows: Dantzig, Fulkerson and Johnson's, and an equation for each set that a cycle visits in one run. */
public final class Formulation {
    private final LegSet legs;

    public Formulation(LegSet legs) {
        this.legs = legs;
    }

    /** Each node's legs; if they are directed, those that leave it, and after all nodes those that arrive. */
    public List<Row> degrees() {
        List<Row> rows = new ArrayList<>();
        for (int node = 0; node < legs.nodeCount; node++) {
            rows.add(
                    legs.isDirected
                            ? Row.of(Row.Kind.EQUATION, legs.leaving(node), 1, 1)
                            : Row.of(Row.Kind.EQUATION, legs.at(node).toArray(), 1, 2));
        }
        for (int node = 0; legs.isDirected && node < legs.nodeCount; node++) {
            rows.add(Row.of(Row.Kind.EQUATION, legs.arriving(node), 1, 1));
        }
        return rows;
    }

    /** The groups, and if legs have no direction, each pair of linked groups. */
    public List<BitSet> runs() {
        Groups groups = legs.groups;
        List<BitSet> runs = new ArrayList<>();
        for (int group = 0; group < groups.count() && groups.count() > 1; group++) {
            BitSet run = new BitSet();
            run.set(groups.first(group), groups.end(group));
            if (groups.size(group) > 1) {
                runs.add((BitSet) run.clone());
            }
            int follower = groups.follower(group);
            if (follower >= 0 && !legs.isDirected && groups.count() > 2) {
                run.set(groups.first(follower), groups.end(follower));
                runs.add(run);
            }
        }
        return runs;
    }

    /** A cycle has fewer legs than nodes within any set but the whole, and exactly one fewer within a run. */
    public Row within(BitSet nodes, Row.Kind kind) {
        return Row.of(kind, legs.within(nodes), 1, nodes.cardinality() - 1);
    }
}
