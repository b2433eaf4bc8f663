package org.fctsp.problem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrecedenceTest {
    private static final Stops STOPS = new Stops(List.of("a", "b", "c", "d", "lone"), List.of("A", "B", "C", "D", ""));

    /** Rules such as "AB&lt;C", with a letter for each cluster. */
    private static Precedence precedence(Shape shape, String rules) {
        return new Precedence(
                STOPS,
                shape,
                Stream.of(rules.split(" ", -1))
                        .map(rule -> rule.split("<", -1))
                        .map(sides -> new Precedence.Rule(labels(sides[0]), labels(sides[1])))
                        .toList());
    }

    private static @Nullable List<String> labels(String side) {
        return side.isEmpty()
                ? null
                : side.chars().mapToObj(Character::toString).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "A<B B<C C<A | | | circle: 'A' before 'B' before 'C' before 'A'",
                "A<A | | | circle: 'A' before 'A'",
                "A< B< | | | One rule puts 'A' first, and another 'B'",
                "A<X | | | No stop is in the cluster 'X'; use a cluster's label, such as 'A'",
                "A<b | | | that is a stop's id",
                "B<A | a | | 'A' holds the start",
                "D< | | d | 'D' holds the end",
                "< | | | has no side"
            })
    void aContradictionIsSpelledOut(String rules, @Nullable String start, @Nullable String end, String message) {
        assertThatThrownBy(() -> precedence(Shape.of(STOPS, start, end, null, List.of()), rules))
                .hasMessageContaining(message);
    }

    @Test
    void theClusterOrderMustAgree() {
        Shape ordered = Shape.of(STOPS, "lone", null, null, List.of("A", "B", "C", "D"));
        assertThat(precedence(ordered, "A<D").isImplied()).isTrue();
        assertThatThrownBy(() -> precedence(ordered, "C<A"))
                .hasMessageContaining("and the cluster order go in a circle");
    }

    @Test
    void eachBrokenRuleIsNamed() {
        assertThat(precedence(Shape.CYCLE, "C<B D< <A D<B").faults(new int[] {0, 1, 2, 3, 4}))
                .containsExactly(
                        "The cluster 'C' must be finished before 'B' begins.",
                        "The cluster 'D' must come first, and other stops come before its end.",
                        "The cluster 'A' must come last, and other stops follow its beginning.",
                        "The cluster 'D' must be finished before 'B' begins.");
    }

    @Test
    void rulesAreAcceptedOnlyIfATourKeepsThemAndTheRepairFindsOne() {
        int accepted = 0;
        for (int seed = 0; seed < 3000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem problem = RuleProblems.withAnyRules(
                    Problems.repriced(Problems.any(seed, 1 + seed % 20), (from, to) -> 1), seed);
            int[] tour = TourRepair.repair(problem, Shuffle.permutation(problem.size(), random));
            assertThat(TourCheck.faults(problem, tour)).as("seed %d", seed).isEmpty();
            assertThat(TourRepair.repair(problem, tour)).as("seed %d", seed).isEqualTo(tour);
            accepted += problem.rules().precedence() == null
                            || problem.rules().precedence().isImplied()
                    ? 0
                    : 1;
        }
        assertThat(accepted).isGreaterThan(300);
    }

    @Test
    void rulesTakeRoomByTheirLabelsAndNotByTheirPairs() {
        List<String> labels = IntStream.range(0, 100_000).mapToObj(i -> "c" + i).toList();
        Stops stops = new Stops(labels, labels);
        Precedence halves = new Precedence(
                stops,
                Shape.CYCLE,
                List.of(new Precedence.Rule(labels.subList(50_000, 100_000), labels.subList(0, 50_000))));
        Problem problem = new Problem(
                        stops, new Coordinates(Metric.EUCLIDEAN, new double[100_000], new double[100_000]), Shape.CYCLE)
                .with(new Rules(null, halves, null, null));
        assertThat(TourRepair.repair(problem, new int[0])).startsWith(50_000).endsWith(49_999);
    }
}
