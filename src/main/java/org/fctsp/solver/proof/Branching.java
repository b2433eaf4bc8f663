package org.fctsp.solver.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.proof.cuts.LegSet;
import org.fctsp.solver.proof.cuts.Row;

/**
 * Splits a node on a set of legs of which a cycle has one or none, by Applegate, Bixby, Chvátal and Cook's strong
 * branching. It probes some sets that have gained most before, and some new ones, with a few pivots on each side.
 */
final class Branching {
    private static final double MIN_FRACTION = 1e-4;
    private static final int MAX_PROBED = 8;
    private static final int PROBE_PIVOTS = 30;
    /** A set's gains are a mean over about so many probes. */
    private static final int MEMORY = 4;
    /** Of the gap: what a side that gains nothing counts as. */
    private static final double MIN_GAIN = 1e-3;

    private enum Kind {
        /** Between two nodes, either way. */
        PAIR,
        ONE_WAY,
        /** Between two groups, either way. */
        GROUPS,
        GROUPS_ONE_WAY,
        /** Between a node and the outside of its group. */
        GATE
    }

    private record Choice(Kind kind, int first, int second) {}

    /** The mean gain in length for a whole unit of change, to none of the legs and to one. */
    private static final class Gains {
        final double[] perUnit = new double[2];
        int count;

        void add(double down, double up, double value) {
            count++;
            perUnit[0] += (down / value - perUnit[0]) / Math.min(count, MEMORY);
            perUnit[1] += (up / (1 - value) - perUnit[1]) / Math.min(count, MEMORY);
        }
    }

    private record Candidate(Choice choice, double value, double score) {}

    private final Relaxation relaxation;
    private final LegSet legs;
    private final Map<Choice, Gains> history = new HashMap<>();

    Branching(Relaxation relaxation) {
        this.relaxation = relaxation;
        legs = relaxation.legs;
    }

    /** The node must be the last one solved. With no fraction to split on, it has no children. */
    List<Node> split(Node node, long cutoff) {
        double length = relaxation.length();
        double gap = Math.max(1, (double) cutoff - length);
        List<Candidate> known = new ArrayList<>();
        List<Candidate> unknown = new ArrayList<>();
        sumsOf(relaxation.values()).forEach((choice, value) -> {
            Gains gains = history.get(choice);
            if (Math.min(value, 1 - value) < MIN_FRACTION) {
                return;
            }
            if (gains == null) {
                unknown.add(new Candidate(choice, value, value * (1 - value)));
            } else {
                known.add(new Candidate(
                        choice, value, score(gains.perUnit[0] * value, gains.perUnit[1] * (1 - value), gap)));
            }
        });
        Comparator<Candidate> bestFirst =
                Comparator.comparingDouble(Candidate::score).reversed();
        int fromKnown = Math.min(known.size(), MAX_PROBED / 2);
        List<Candidate> probed = Stream.concat(
                        known.stream().sorted(bestFirst).limit(fromKnown),
                        unknown.stream().sorted(bestFirst).limit(MAX_PROBED - fromKnown))
                .toList();
        List<Row> sums = probed.stream()
                .map(candidate -> Row.of(Row.Kind.BRANCH, legsOf(candidate.choice), 1, 2))
                .toList();
        relaxation.load(node, sums);
        int best = -1;
        double bestScore = -1;
        for (int i = 0; i < probed.size() && bestScore < score(gap, gap, gap); i++) {
            double down = Math.max(0, relaxation.probe(node, i, 0, length + gap, PROBE_PIVOTS) - length);
            double up = Math.max(0, relaxation.probe(node, i, 1, length + gap, PROBE_PIVOTS) - length);
            history.computeIfAbsent(probed.get(i).choice, unused -> new Gains()).add(down, up, probed.get(i).value);
            if (score(down, up, gap) > bestScore) {
                bestScore = score(down, up, gap);
                best = i;
            }
        }
        return best < 0 ? List.of() : node.children(sums.get(best).legs);
    }

    private static double score(double down, double up, double gap) {
        return (Math.min(down, gap) + MIN_GAIN * gap) * (Math.min(up, gap) + MIN_GAIN * gap);
    }

    private Map<Choice, Double> sumsOf(double[] values) {
        Map<Choice, Double> sums = new LinkedHashMap<>();
        for (int leg = 0; leg < values.length; leg++) {
            double value = values[leg];
            if (value > 1e-9) {
                forEachChoiceWith(leg, choice -> sums.merge(choice, value, Double::sum));
            }
        }
        return sums;
    }

    private void forEachChoiceWith(int leg, Consumer<Choice> action) {
        Groups groups = legs.groups;
        int from = legs.from(leg);
        int to = legs.to(leg);
        int left = groups.of(from);
        int entered = groups.of(to);
        action.accept(new Choice(Kind.PAIR, Math.min(from, to), Math.max(from, to)));
        if (legs.isDirected) {
            action.accept(new Choice(Kind.ONE_WAY, from, to));
        }
        if (left == entered) {
            return;
        }
        if (groups.count() > 2 && groups.size(left) + groups.size(entered) > 2) {
            action.accept(new Choice(Kind.GROUPS, Math.min(left, entered), Math.max(left, entered)));
            if (legs.isDirected) {
                action.accept(new Choice(Kind.GROUPS_ONE_WAY, left, entered));
            }
        }
        for (int node : new int[] {from, to}) {
            if (groups.size(groups.of(node)) > 2) {
                action.accept(new Choice(Kind.GATE, node, node));
            }
        }
    }

    private int[] legsOf(Choice choice) {
        Groups groups = legs.groups;
        boolean isOfGroups = choice.kind == Kind.GROUPS || choice.kind == Kind.GROUPS_ONE_WAY;
        IntStream.Builder chosen = IntStream.builder();
        (isOfGroups
                        ? IntStream.range(groups.first(choice.first), groups.end(choice.first))
                        : IntStream.of(choice.first))
                .flatMap(legs::at)
                .forEach(leg -> forEachChoiceWith(leg, own -> {
                    if (own.equals(choice)) {
                        chosen.add(leg);
                    }
                }));
        return chosen.build().toArray();
    }
}
