package org.fctsp.solver.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fctsp.solver.proof.cuts.Row;

/** A node of the tree: the cycles that keep some rows and fixed legs. It holds the basis at which its last solve ended. */
final class Node {
    private static final double MAX_KEPT_SLACK = 1e-3;

    // By leg.
    final BitSet excluded;
    final BitSet included;
    final BitSet basicLegs;
    final BitSet legsAtOne;

    final List<Row> rows;
    /** By row: those that are not basic. */
    final BitSet tightRows;

    /** None of its cycles is shorter. */
    long bound;

    Node(List<Row> rows) {
        this(new BitSet(), new BitSet(), new BitSet(), new BitSet(), rows, new BitSet());
    }

    private Node(
            BitSet excluded, BitSet included, BitSet basicLegs, BitSet legsAtOne, List<Row> rows, BitSet tightRows) {
        this.excluded = excluded;
        this.included = included;
        this.basicLegs = basicLegs;
        this.legsAtOne = legsAtOne;
        this.rows = new ArrayList<>(rows);
        this.tightRows = tightRows;
    }

    Node copy() {
        return with(rows, legs -> (BitSet) legs.clone());
    }

    /** The same over other legs, with the same rows written for those. Each old leg has its new number, or -1. */
    Node renumbered(int[] numbers, List<Row> sameRows) {
        IntStream.range(0, rows.size()).forEach(row -> sameRows.get(row).weight = rows.get(row).weight);
        return with(sameRows, legs -> {
            BitSet renumbered = new BitSet();
            legs.stream().map(leg -> numbers[leg]).filter(leg -> leg >= 0).forEach(renumbered::set);
            return renumbered;
        });
    }

    private Node with(List<Row> sameRows, UnaryOperator<BitSet> copier) {
        Node node = new Node(
                copier.apply(excluded),
                copier.apply(included),
                copier.apply(basicLegs),
                copier.apply(legsAtOne),
                sameRows,
                (BitSet) tightRows.clone());
        node.bound = bound;

        return node;
    }

    /** Drops the cuts that the basis does not need and that the values leave slack. */
    void dropSlackCuts(double[] values) {
        int kept = 0;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            if (row.kind != Row.Kind.CUT || tightRows.get(at) || row.slack(values) < MAX_KEPT_SLACK) {
                tightRows.set(kept, tightRows.get(at));
                rows.set(kept++, row);
            }
        }
        tightRows.clear(kept, rows.size());
        rows.subList(kept, rows.size()).clear();
    }

    int entryCount() {
        return rows.stream().mapToInt(row -> row.legs.length).sum();
    }

    /** Without the rows themselves, which nodes share. */
    long bytes() {
        return 300L
                + (excluded.size() + included.size() + basicLegs.size() + legsAtOne.size()) / Byte.SIZE
                + 7L * rows.size();
    }

    /** Every cycle has none of the legs, or at least one. */
    List<Node> children(int[] legs) {
        Node none = copy();
        Node some = copy();
        IntStream.of(legs).forEach(none.excluded::set);
        if (legs.length == 1) {
            some.included.set(legs[0]);
        } else {
            some.rows.add(Row.of(Row.Kind.BRANCH, legs, -1, -1));
        }
        return List.of(none, some);
    }
}
