package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** Which clusters must be finished before which others begin. It is a hard rule. */
public final class Precedence {

    private final Stops stops;
    private final Shape shape;
    private final List<Rule> rules;
    private final PrecedenceResolver resolved;

    /**
     * Two lists of cluster labels. A side that is null means every other stop, apart from the start, the end and their
     * clusters.
     */
    public record Rule(
            @Nullable List<String> before, @Nullable List<String> after) {}

    /** Rejects rules that contradict each other or the shape. */
    public Precedence(Stops stops, Shape shape, List<Rule> rules) {
        this(stops, List.of(shape), rules);
    }

    /** The rules hold within each route of a fleet. */
    public static Precedence ofFleet(Stops stops, Fleet fleet, List<Rule> rules) {
        return new Precedence(
                stops, fleet.vehicles().stream().map(Vehicle::shape).toList(), rules);
    }

    private Precedence(Stops stops, List<Shape> shapes, List<Rule> rules) {
        this.stops = stops;
        shape = shapes.get(0);
        this.rules = List.copyOf(rules);
        resolved = new PrecedenceResolver(stops, shapes, rules);
    }

    public List<Rule> rules() {
        return rules;
    }

    /** What is left of the rules with only some of the clusters. */
    public List<Rule> rulesAmong(Predicate<String> labels) {
        return rules.stream()
                .map(rule -> new Rule(only(rule.before(), labels), only(rule.after(), labels)))
                .filter(rule -> !List.of().equals(rule.before()) && !List.of().equals(rule.after()))
                .toList();
    }

    private static @Nullable List<String> only(@Nullable List<String> labels, Predicate<String> wanted) {
        return labels == null ? null : labels.stream().filter(wanted).toList();
    }

    /** For the solvers: the rules between the stops' vertices. */
    public PrecedenceGraph graph() {
        return resolved.graph();
    }

    /** The stop's vertex in the {@link #graph}; {@link Stops#NONE} for the start, the end and their clusters. */
    public int vertexOf(int stop) {
        return resolved.vertexOf(stop);
    }

    /** Whether the shape alone is sure to keep every rule. */
    public boolean isImplied() {
        return shape.isOrdered() || graph().ruleCount() == 0;
    }

    public boolean isKeptBy(int[] tour) {
        return faults(tour).findAny().isEmpty();
    }

    /** One sentence for each broken rule. It reads the rules as given, and so also checks the graph. */
    public Stream<String> faults(int[] tour) {
        Visits visits = new Visits(tour);
        return rules.stream().map(visits::fault).filter(Objects::nonNull);
    }

    /** Where a tour visits each cluster, leaving out the start, the end and their clusters. */
    private final class Visits {
        private final int[] first = new int[stops.clusterCount()];
        private final int[] last = new int[first.length];
        private final int[] count = new int[first.length];
        private int total;

        Visits(int[] tour) {
            for (int stop : tour) {
                int cluster = stops.clusterOf(stop);
                if (vertexOf(stop) == Stops.NONE) {
                    continue;
                }
                if (cluster != Stops.NONE) {
                    first[cluster] = count[cluster]++ == 0 ? total : first[cluster];
                    last[cluster] = total;
                }
                total++;
            }
        }

        @Nullable
        String fault(Rule rule) {
            int[] before = visited(rule.before());
            int[] after = visited(rule.after());
            int latest = extreme(before, cluster -> last[cluster]);
            int soonest = extreme(after, cluster -> -first[cluster]);
            if (rule.after() == null) {
                return latest == Stops.NONE || last[latest] < visitsTo(before)
                        ? null
                        : "The cluster " + quote(stops.label(latest))
                                + " must come first, and other stops come before its end.";
            }
            if (rule.before() == null) {
                return soonest == Stops.NONE || total - first[soonest] <= visitsTo(after)
                        ? null
                        : "The cluster " + quote(stops.label(soonest))
                                + " must come last, and other stops follow its beginning.";
            }
            return latest == Stops.NONE || soonest == Stops.NONE || last[latest] < first[soonest]
                    ? null
                    : "The cluster " + quote(stops.label(latest)) + " must be finished before "
                            + quote(stops.label(soonest)) + " begins.";
        }

        private int[] visited(@Nullable List<String> labels) {
            return labels == null
                    ? new int[0]
                    : labels.stream()
                            .mapToInt(stops::clusterLabelled)
                            .filter(cluster -> count[cluster] > 0)
                            .distinct()
                            .toArray();
        }

        private int extreme(int[] clusters, IntUnaryOperator key) {
            return IntStream.of(clusters)
                    .reduce((a, b) -> key.applyAsInt(a) >= key.applyAsInt(b) ? a : b)
                    .orElse(Stops.NONE);
        }

        private int visitsTo(int[] clusters) {
            return IntStream.of(clusters).map(cluster -> count[cluster]).sum();
        }
    }
}
