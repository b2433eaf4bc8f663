package org.fctsp.solver.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.proof.cuts.LegSet;
import org.fctsp.solver.proof.cuts.Row;
import org.fctsp.solver.proof.cuts.Separation;
import org.fctsp.solver.proof.lp.DualSimplex;
import org.jspecify.annotations.Nullable;

/** Cuts and splits nodes, the lowest bound first, over legs that include all those of any cycle below the cutoff. */
final class Tree {
    // A node is cut for as long as its last few rounds have closed this share of its gap, or so many mean legs.
    private static final double MIN_ROOT_PROGRESS = 0.2;
    private static final double MIN_PROGRESS = 0.05;
    private static final double ENOUGH_PROGRESS = 0.05;
    private static final int ROOT_ROUNDS = 5;
    private static final int ROUNDS = 2;
    /** The root's legs are renumbered once this share has been ruled out. */
    private static final double MIN_SHRINKAGE = 0.2;

    private static final double INTEGRALITY = 1e-6;
    private static final int MAX_UNPROVEN_CYCLES_PER_NODE = 4;

    private final Network network;
    private final Target target;

    private final Consumer<int[]> report;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Room room;
    private final OpenNodes open;

    private Relaxation relaxation;
    private Separation separation;
    private @Nullable Branching branching;
    /** After the root, the legs keep their numbers. */
    private boolean isAtRoot = true;

    private @Nullable Node current;
    /** The current node's length after each solve. */
    private final List<Double> lengths = new ArrayList<>();

    private boolean isStuck;
    private int unprovenCycles;
    private long nodeCount;
    private long work;

    Tree(Network network, Target target, Room room, Relaxation relaxation, Node root, Consumer<int[]> report) {
        this.network = network;
        this.target = target;
        this.room = room;
        open = new OpenNodes(room.treeBytes());
        this.relaxation = relaxation;
        this.report = report;
        separation = new Separation(relaxation.legs, root.rows, room.poolEntries(), random);
        root.rows.replaceAll(row -> row.kind == Row.Kind.CUT ? separation.shortened(row) : row);
        current = root;
    }

    /** Whether it has no node left, or no room, or a node that it can neither rule out nor split. */
    boolean hasEnded() {
        return isStuck || open.isOverfull() || (current == null && open.isEmpty());
    }

    /** No cycle is shorter than both this and the cutoff. */
    long bound() {
        return Math.min(open.bound(), current == null ? Long.MAX_VALUE : current.bound);
    }

    long nodeCount() {
        return nodeCount;
    }

    long work() {
        return work + relaxation.work() + separation.work();
    }

    /** Solves one node once, and then drops it, cuts it or splits it. */
    void step() {
        if (current == null) {
            current = open.take();
            lengths.clear();
            nodeCount++;
        }
        Node node = current;
        isStuck = node.entryCount() > room.rowEntries();
        if (isStuck) {
            return;
        }
        if (node.bound >= target.cutoff() || !solve(node)) {
            current = null;
            return;
        }
        double[] values = relaxation.values();
        node.dropSlackCuts(values);
        lengths.add(relaxation.length());
        boolean isWhole = DoubleStream.of(values).allMatch(value -> Math.abs(value - Math.rint(value)) < INTEGRALITY);
        List<Row> cuts = isWhole || isGaining() ? separation.cutsFor(values, node.rows, !isWhole) : List.of();
        if (!cuts.isEmpty()) {
            node.rows.addAll(cuts);
            if (isAtRoot) {
                shrink(node, MIN_SHRINKAGE);
            }
        } else if (isWhole) {
            takeCycle(node, values);
        } else if (!isAtRoot || !shrink(node, MIN_SHRINKAGE / 10)) {
            replaceCurrent(branching().split(node, target.cutoff()));
        }
    }

    private Branching branching() {
        if (branching == null) {
            branching = new Branching(relaxation);
        }
        return branching;
    }

    /** Returns whether it may hold a cycle below the cutoff. */
    private boolean solve(Node node) {
        long cutoff = target.cutoff();
        // A little beyond, since the safe bound loses a unit here and there.
        DualSimplex.Result result =
                relaxation.solve(node, (double) cutoff + Math.min(target.tolerance() / 4, 1e-6 * target.meanLeg()));
        SafeBound safe = relaxation.safeBound(node);
        if (result == DualSimplex.Result.CUT_OFF && safe.value < cutoff) {
            result = relaxation.solve(node, (double) cutoff + target.meanLeg());
            safe = relaxation.safeBound(node);
        }
        node.bound = Math.max(
                node.bound,
                Math.max(
                        safe.value,
                        node.included.stream()
                                .mapToLong(leg -> relaxation.lengths[leg])
                                .sum()));
        if (node.bound >= cutoff) {
            return false;
        }
        if (result != DualSimplex.Result.OPTIMAL) {
            throw new ArithmeticException("The simplex has failed");
        }
        safe.fixLegs(node, cutoff);
        return true;
    }

    private boolean isGaining() {
        int rounds = isAtRoot ? ROOT_ROUNDS : ROUNDS;
        int last = lengths.size() - 1;
        if (last < rounds) {
            return true;
        }
        double before = lengths.get(last - rounds);
        double share = isAtRoot ? MIN_ROOT_PROGRESS : MIN_PROGRESS;
        return lengths.get(last) - before
                > Math.min(share * ((double) target.cutoff() - before), ENOUGH_PROGRESS * target.meanLeg());
    }

    /**
     * If its bound has lost too much to rule the node out, the cycle's legs are fixed one by one. Where that happens often,
     * the costs differ by less than the simplex can tell, and it would try every cycle.
     */
    private void takeCycle(Node node, double[] values) {
        int[] cycle = relaxation.legs.cycleOf(leg -> values[leg] > 0.5);
        if (target.offer(cycle)) {
            report.accept(cycle);
        } else if (++unprovenCycles > MAX_UNPROVEN_CYCLES_PER_NODE * network.size()) {
            isStuck = true;
        } else {
            replaceCurrent(IntStream.range(0, values.length)
                    .filter(leg -> values[leg] > 0.5 && !node.included.get(leg))
                    .limit(1)
                    .boxed()
                    .flatMap(leg -> node.children(new int[] {leg}).stream())
                    .toList());
        }
    }

    private void replaceCurrent(List<Node> children) {
        isAtRoot = false;
        isStuck = children.isEmpty();
        if (!isStuck) {
            children.forEach(open::add);
            current = null;
        }
    }

    /** Drops the root's excluded legs, if they are at least that share. Returns whether it has. */
    private boolean shrink(Node root, double minShare) {
        LegSet old = relaxation.legs;
        int[] kept = IntStream.range(0, old.count())
                .filter(leg -> !root.excluded.get(leg) || root.basicLegs.get(leg))
                .toArray();
        if (kept.length >= (1 - minShare) * old.count()) {
            return false;
        }
        int[] numbers = new int[old.count()];
        Arrays.fill(numbers, -1);
        IntStream.range(0, kept.length).forEach(leg -> numbers[kept[leg]] = leg);
        Node smaller = root.renumbered(
                numbers, root.rows.stream().map(row -> row.renumbered(numbers)).toList());
        LegSet legs = new LegSet(network, IntStream.of(kept).map(old::key).toArray());
        Separation fresh = new Separation(legs, smaller.rows, room.poolEntries(), random);
        fresh.inherit(separation, numbers);
        work += separation.work();
        relaxation = relaxation.renumbered(legs, numbers);
        separation = fresh;
        current = smaller;
        return true;
    }
}
