package org.fctsp.solver.proof;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.proof.cuts.LegSet;
import org.fctsp.solver.proof.cuts.Row;
import org.fctsp.solver.proof.lp.DualSimplex;
import org.fctsp.solver.proof.lp.LinearProgram;
import org.fctsp.solver.proof.lp.LinearProgram.Status;

/** Solves the linear program of a node. Its fixed legs are left out, so that the program shrinks down the tree. */
final class Relaxation {
    private static final int MAX_PIVOTS_PER_ROW = 20;
    /** Ties make the simplex stall, so each length loses up to this share of its part of the tolerance. */
    private static final double PERTURBATION = 0.2;

    final LegSet legs;
    final long[] lengths;

    private final Target target;
    private final Solver solver;

    /** The length of a unit of the program's costs. */
    private final double unit;

    private final double[] costs;
    private final float[] weights;
    private final int[] columnOf;
    private int columnCount;
    /** Of the included legs that are not columns. */
    private double fixedCost;

    private double[] values = {};
    private long work;

    /** Shared by the relaxations of one proof. */
    record Solver(LinearProgram program, DualSimplex simplex) {
        static Solver of(Budget budget) {
            LinearProgram program = new LinearProgram();
            return new Solver(program, new DualSimplex(program, budget));
        }
    }

    Relaxation(LegSet legs, Target target, Solver solver) {
        this.legs = legs;
        this.target = target;
        this.solver = solver;

        unit = target.meanLeg();
        lengths = IntStream.range(0, legs.count())
                .mapToLong(leg -> target.length(legs.from(leg), legs.to(leg)))
                .toArray();
        double noise = Math.min(1e-5, PERTURBATION * target.tolerance() / legs.nodeCount / unit);
        costs = new double[lengths.length];
        Arrays.setAll(
                costs, leg -> (double) lengths[leg] / unit - noise * new SplittableRandom(legs.key(leg)).nextDouble());
        weights = new float[lengths.length];
        Arrays.fill(weights, 1);
        columnOf = new int[lengths.length];
    }

    /** The same over other legs. Each of these has its new number, or -1. */
    Relaxation renumbered(LegSet others, int[] numbers) {
        Relaxation renumbered = new Relaxation(others, target, solver);
        IntStream.range(0, numbers.length)
                .filter(leg -> numbers[leg] >= 0)
                .forEach(leg -> renumbered.weights[numbers[leg]] = weights[leg]);
        renumbered.work = work + 100L * others.count();
        return renumbered;
    }

    /** Solves until the length is reached, and keeps the basis in the node. */
    DualSimplex.Result solve(Node node, double cutoff) {
        load(node, List.of());
        DualSimplex.Result result =
                solver.simplex.solve(cutoff / unit - fixedCost, MAX_PIVOTS_PER_ROW * node.rows.size());
        double[] byColumn = solver.simplex.values();
        values = new double[lengths.length];
        for (int leg = 0; leg < lengths.length; leg++) {
            int column = columnOf[leg];
            values[leg] = column >= 0 ? byColumn[column] : node.included.get(leg) ? 1 : 0;
            if (column >= 0) {
                node.basicLegs.set(leg, solver.program.status(column) == Status.BASIC);
                node.legsAtOne.set(leg, solver.program.status(column) == Status.AT_UPPER);
                weights[leg] = (float) solver.program.weight(column);
            }
        }
        for (int row = 0; row < node.rows.size(); row++) {
            node.tightRows.set(row, solver.program.status(columnCount + row) != Status.BASIC);
            node.rows.get(row).weight = (float) solver.program.weight(columnCount + row);
        }
        return result;
    }

    /** Sets up the node's program, with some sums of legs that may then be probed. */
    void load(Node node, List<Row> sums) {
        solver.program.clear();
        fixedCost = 0;
        columnCount = 0;
        for (int leg = 0; leg < lengths.length; leg++) {
            int min = node.included.get(leg) ? 1 : 0;
            int max = node.excluded.get(leg) ? 0 : 1;
            if (min == max && !node.basicLegs.get(leg)) {
                columnOf[leg] = -1 - min;
                fixedCost += min * costs[leg];
            } else {
                Status status = node.basicLegs.get(leg)
                        ? Status.BASIC
                        : node.legsAtOne.get(leg) ? Status.AT_UPPER : Status.AT_LOWER;
                columnOf[leg] = solver.program.addColumn(costs[leg], min, max, status, weights[leg]);
                columnCount++;
            }
        }
        for (int row = 0; row < node.rows.size(); row++) {
            addRow(node.rows.get(row), node.tightRows.get(row) ? Status.AT_UPPER : Status.BASIC);
        }
        sums.forEach(sum -> addRow(sum, Status.BASIC));
        work += 30L * lengths.length;
        solver.simplex.load();
    }

    private void addRow(Row row, Status status) {
        int fixed = 0;
        for (int at = 0; at < row.legs.length; at++) {
            int column = columnOf[row.legs[at]];
            if (column >= 0) {
                solver.program.addEntry(column, row.coefficients[at]);
            } else {
                fixed += (-1 - column) * row.coefficients[at];
            }
        }
        int min = row.kind == Row.Kind.EQUATION ? row.limit : Math.min(row.limit, row.least) - 1;
        solver.program.addRow(min - fixed, row.limit - fixed, status, row.weight);
        work += 4L * row.legs.length;
    }

    /** About what the length rises to if the loaded sum of that index has this value, up to the cutoff. None of its legs may be included. */
    double probe(Node node, int sum, int value, double cutoff, int maxPivots) {
        return unit
                * (fixedCost
                        + solver.simplex.probe(
                                columnCount + node.rows.size() + sum,
                                value,
                                value,
                                cutoff / unit - fixedCost,
                                maxPivots));
    }

    /** Of the last solve. It is only a guide. */
    double length() {
        return unit * (fixedCost + solver.simplex.objective());
    }

    /** Of the last solve, by leg. */
    double[] values() {
        return values;
    }

    /** From the last solve, which must have been of this node. */
    SafeBound safeBound(Node node) {
        double[] duals = solver.simplex.duals();
        Arrays.setAll(duals, row -> unit * duals[row]);
        return new SafeBound(node, lengths, duals);
    }

    /** Besides the simplex's. */
    long work() {
        return work;
    }
}
