package org.fctsp.solver.proof.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds cuts that a fractional solution breaks. It keeps the latest in a pool, for the other branches of the tree. */
public final class Separation {
    private static final double MIN_VIOLATION = 1e-4;
    private static final int MAX_CUTS = 30;
    private static final double MAX_COSINE = 0.6;
    private static final int MAX_SUMS = 24;

    /** A set that is crossed less than this may be a tooth of a comb. */
    private static final double MAX_TOOTH_CROSSING = 2.5;

    /** Cuts with larger ones slow the simplex by more than they gain. */
    private static final int MAX_COEFFICIENT = 1;
    /** What a cut takes in the pool besides its own. */
    private static final int ENTRIES_PER_CUT = 15;

    private final LegSet legs;
    private final Formulation formulation;
    private final RowSum sum;
    private final SplittableRandom random;
    /** The least recently used comes first. */
    private final Set<Row> pool = new LinkedHashSet<>();

    private final int maxPoolEntries;
    private int poolEntries;
    private long work;

    public Separation(LegSet legs, List<Row> rows, int maxPoolEntries, SplittableRandom random) {
        this.maxPoolEntries = maxPoolEntries;
        this.legs = legs;
        this.random = random;
        formulation = new Formulation(legs);
        sum = new RowSum(
                legs.count(),
                rows.stream().filter(row -> row.kind == Row.Kind.EQUATION).toList());
    }

    /** Takes over the pool of a set of more legs. */
    public void inherit(Separation other, int[] numbers) {
        other.pool.forEach(cut -> keep(cut.renumbered(numbers)));
    }

    /** The same cut with fewer entries. */
    public Row shortened(Row cut) {
        sum.add(cut, 1);
        return sum.take();
    }

    /**
     * None only if the values hold no subtour.
     *
     * @param rows those of the linear program
     * @param looksFurther whether to look for new cuts beyond subtours
     */
    public List<Row> cutsFor(double[] values, List<Row> rows, boolean looksFurther) {
        MinimumCuts minimumCuts = new MinimumCuts(legs, values, looksFurther ? MAX_TOOTH_CROSSING : 0);
        Set<Row> cuts = new LinkedHashSet<>();
        Set<Row> tight = new LinkedHashSet<>();
        rows.stream().filter(row -> row.kind != Row.Kind.BRANCH).forEach(tight::add);
        for (BitSet nodes : minimumCuts.find()) {
            Row subtour = formulation.within(nodes, Row.Kind.CUT);
            work += 10L * subtour.legs.length;
            if (subtour.slack(values) < -MIN_VIOLATION) {
                cuts.add(shortened(subtour));
            } else {
                tight.add(subtour);
            }
        }
        work += minimumCuts.work() + poolEntries;
        pool.stream().filter(cut -> cut.slack(values) < -100 * MIN_VIOLATION).forEach(cuts::add);
        if (looksFurther && cuts.size() < MAX_CUTS) {
            addZeroHalfCuts(values, tight, cuts);
        }
        List<Row> deepest = deepest(cuts, values);
        deepest.forEach(this::keep);
        return deepest;
    }

    private void addZeroHalfCuts(double[] values, Set<Row> tight, Set<Row> cuts) {
        ZeroHalfCuts zeroHalf = new ZeroHalfCuts(tight, values);
        for (List<Row> rows : zeroHalf.find(MAX_SUMS, random)) {
            rows.forEach(row -> sum.add(row, 1));
            sum.halve(values);
            Row cut = sum.take();
            if (cut.slack(values) < -MIN_VIOLATION
                    && IntStream.of(cut.coefficients).allMatch(value -> Math.abs(value) <= MAX_COEFFICIENT)) {
                cuts.add(cut);
            }
        }
        work += zeroHalf.work;
    }

    /** Leaves out those that are nearly parallel to a deeper one. */
    private List<Row> deepest(Set<Row> cuts, double[] values) {
        List<Row> chosen = new ArrayList<>();
        int[] dense = new int[legs.count()];
        for (Row cut : cuts.stream()
                .map(cut -> Map.entry(cut, -cut.depth(values)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList()) {
            IntStream.range(0, cut.legs.length).forEach(at -> dense[cut.legs[at]] = cut.coefficients[at]);
            if (chosen.size() < MAX_CUTS
                    && chosen.stream()
                            .noneMatch(other -> other.times(dense)
                                    > MAX_COSINE * Math.sqrt((double) cut.legs.length * other.legs.length))) {
                chosen.add(cut);
            }
            IntStream.of(cut.legs).forEach(leg -> dense[leg] = 0);
        }
        return chosen;
    }

    private void keep(Row cut) {
        poolEntries += pool.remove(cut) ? 0 : cut.legs.length + ENTRIES_PER_CUT;
        pool.add(cut);
        for (Iterator<Row> oldest = pool.iterator(); poolEntries > maxPoolEntries; oldest.remove()) {
            poolEntries -= oldest.next().legs.length + ENTRIES_PER_CUT;
        }
    }

    public long work() {
        return work + sum.work;
    }
}
