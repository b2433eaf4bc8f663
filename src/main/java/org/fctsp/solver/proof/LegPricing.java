package org.fctsp.solver.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.proof.bound.LegCosts;
import org.fctsp.solver.proof.cuts.Formulation;
import org.fctsp.solver.proof.cuts.LegSet;
import org.fctsp.solver.proof.cuts.MinimumCuts;
import org.fctsp.solver.proof.cuts.Row;
import org.fctsp.solver.proof.lp.DualSimplex;
import org.jspecify.annotations.Nullable;

/**
 * Solves the root's program, with subtour cuts alone, over all the legs of the network: it starts with a few, and adds those that
 * its duals price below zero. The last duals then rule out most legs for good.
 */
final class LegPricing {
    private static final Neighbours.Quota FIRST_LEGS = new Neighbours.Quota(5, 6, 1);
    private static final int LEGS_ADDED_PER_NODE = 6;
    /** In mean legs. A leg that saves less is not worth another round. */
    private static final double MIN_SAVING = 1e-7;

    private static final long WORK_PER_LEG = 8;

    private final Network network;
    private final Target target;

    private final Budget budget;
    private final int size;
    /** The nodes of each row after the degrees. */
    private final List<BitSet> sets = new ArrayList<>();

    private final int runCount;
    private Relaxation relaxation;
    private Node root;
    private @Nullable SafeBound priced;
    private long pricedBound;
    private long work;

    private interface LegVisitor {
        void visit(int from, int to, long reducedLength);
    }

    LegPricing(Network network, Target target, Relaxation.Solver solver, Budget budget) {
        this.network = network;
        this.target = target;

        this.budget = budget;
        size = network.size();
        IntStream.Builder keys = IntStream.builder();
        int[] cycle = target.cycle();
        for (int at = 0; at < size; at++) {
            keys.add(LegSet.key(network, cycle[at], cycle[(at + 1) % size]));
        }
        Neighbours near = Neighbours.leaving(network, FIRST_LEGS, budget);
        for (int node = 0; node < size; node++) {
            for (int entry = near.first(node); entry < near.end(node); entry++) {
                if (target.length(node, near.node(entry)) != LegCosts.NO_LEG) {
                    keys.add(LegSet.key(network, node, near.node(entry)));
                }
            }
        }
        LegSet legs = new LegSet(network, keys.build().distinct().toArray());
        sets.addAll(new Formulation(legs).runs());
        runCount = sets.size();
        relaxation = new Relaxation(legs, target, solver);
        root = new Node(rowsOver(legs));
    }

    private List<Row> rowsOver(LegSet legs) {
        Formulation formulation = new Formulation(legs);
        List<Row> rows = formulation.degrees();
        for (int set = 0; set < sets.size(); set++) {
            rows.add(formulation.within(sets.get(set), set < runCount ? Row.Kind.EQUATION : Row.Kind.CUT));
        }
        return rows;
    }

    /** Solves once more. Returns whether no cut and no leg is left to add. */
    boolean step() {
        if (priced != null) {
            return true;
        }
        DualSimplex.Result result = relaxation.solve(root, 2.0 * LegCosts.MAX_LENGTH);
        if (result == DualSimplex.Result.OPTIMAL && addSubtours()) {
            return false;
        }
        SafeBound duals = relaxation.safeBound(root);
        int[] wanted = price(duals);
        root.bound = Math.max(root.bound, pricedBound);
        if (wanted.length == 0 || result != DualSimplex.Result.OPTIMAL) {
            priced = duals;
        } else {
            use(IntStream.concat(
                    IntStream.range(0, relaxation.legs.count()).map(relaxation.legs::key), IntStream.of(wanted)));
        }
        return priced != null;
    }

    private boolean addSubtours() {
        MinimumCuts cuts = new MinimumCuts(relaxation.legs, relaxation.values(), 0);
        List<BitSet> broken = cuts.find();
        work += cuts.work();
        Formulation formulation = new Formulation(relaxation.legs);
        int firstCut = root.rows.size() - sets.size() + runCount;
        IdentityHashMap<Row, BitSet> setOfRow = new IdentityHashMap<>();
        for (int row = firstCut; row < root.rows.size(); row++) {
            setOfRow.put(root.rows.get(row), sets.get(row - firstCut + runCount));
        }
        root.dropSlackCuts(relaxation.values());
        sets.subList(runCount, sets.size()).clear();
        root.rows
                .subList(firstCut, root.rows.size())
                .forEach(row -> sets.add(Objects.requireNonNull(setOfRow.get(row))));
        for (BitSet nodes : broken) {
            sets.add(nodes);
            root.rows.add(formulation.within(nodes, Row.Kind.CUT));
        }
        return !broken.isEmpty();
    }

    /** Takes the bound over all legs. Returns the keys of those that would save most, of those that the program lacks. */
    private int[] price(SafeBound duals) {
        BitSet present = new BitSet();
        IntStream.range(0, relaxation.legs.count()).map(relaxation.legs::key).forEach(present::set);
        long[] savings = new long[size * LEGS_ADDED_PER_NODE];
        Arrays.fill(savings, (long) (MIN_SAVING * target.meanLeg()));
        int[] keys = new int[savings.length];
        pricedBound = duals.constant;
        forEachLeg(duals, 0, (from, to, reduced) -> {
            pricedBound = Math.addExact(pricedBound, reduced);
            int least = from * LEGS_ADDED_PER_NODE;
            for (int slot = least + 1; slot < (from + 1) * LEGS_ADDED_PER_NODE; slot++) {
                least = savings[slot] < savings[least] ? slot : least;
            }
            if (-reduced > savings[least] && !present.get(from * size + to)) {
                savings[least] = -reduced;
                keys[least] = from * size + to;
            }
        });
        return IntStream.of(keys).filter(key -> key > 0).toArray();
    }

    /** Visits every leg of the network whose reduced length is below the limit. */
    private void forEachLeg(SafeBound bound, long limit, LegVisitor visitor) {
        long[] duals = bound.duals;
        int firstSet = network.isDirected() ? 2 * size : size;
        long[] paid = new long[size];
        for (int from = 0; from < size; from++) {
            budget.abortIfSpent();
            int first = network.isDirected() ? 0 : from + 1;
            System.arraycopy(duals, firstSet - size, paid, 0, size);
            for (int set = 0; firstSet + set < duals.length; set++) {
                BitSet nodes = sets.get(set);
                long dual = duals[firstSet + set];
                for (int to = dual != 0 && nodes.get(from) ? nodes.nextSetBit(first) : -1;
                        to >= 0;
                        to = nodes.nextSetBit(to + 1)) {
                    paid[to] = Math.addExact(paid[to], dual);
                }
            }
            for (int to = first; to < size; to++) {
                long length = target.length(from, to);
                long reduced = length == LegCosts.NO_LEG ? limit : Math.subtractExact(length - duals[from], paid[to]);
                if (reduced < limit) {
                    visitor.visit(from, to, reduced);
                }
            }
            work += WORK_PER_LEG * (size - first);
        }
    }

    /** The program's own legs must come first. */
    private void use(IntStream keys) {
        int[] same = IntStream.range(0, relaxation.legs.count()).toArray();
        LegSet legs = new LegSet(network, keys.distinct().toArray());
        relaxation = relaxation.renumbered(legs, same);
        root = root.renumbered(same, rowsOver(legs));
    }

    /**
     * Once the steps are done: gives the program every leg that a cycle below the cutoff could have. Returns false, and changes
     * nothing, if they are more than so many.
     */
    boolean takeAllUsefulLegs(int maxCount) {
        int[] keys = new int[maxCount + 1];
        int[] count = {0};
        forEachLeg(
                Objects.requireNonNull(priced),
                Math.subtractExact(target.cutoff(), pricedBound),
                (from, to, reduced) -> {
                    keys[count[0]] = from * size + to;
                    count[0] = Math.min(maxCount, count[0] + 1);
                });
        if (count[0] < maxCount) {
            use(IntStream.concat(
                    IntStream.range(0, relaxation.legs.count()).map(relaxation.legs::key),
                    IntStream.of(keys).limit(count[0])));
        }
        return count[0] < maxCount;
    }

    boolean isDone() {
        return priced != null;
    }

    Relaxation relaxation() {
        return relaxation;
    }

    /** Its bound holds over all legs. */
    Node root() {
        return root;
    }

    long work() {
        return work + relaxation.work();
    }
}
