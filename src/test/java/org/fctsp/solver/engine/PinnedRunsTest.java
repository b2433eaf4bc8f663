package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Days;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded runs, pinned by a hash of every plan that they report. A refactoring must leave them as they are; a change
 * that is meant to alter the search pins them anew.
 */
class PinnedRunsTest {
    @ParameterizedTest
    @CsvSource({
        "PAPER, plain, 1, 90, 1, 1369315051",
        "PAPER, plain, 2, 150, 2, -1991558427",
        "DEFAULT, plain, 3, 150, 1, 540617511",
        "DEFAULT, plain, 4, 700, 2, 84440191",
        "DEFAULT, town, 5, 120, 1, 1457447371",
        "DEFAULT, town, 6, 450, 2, -808443219",
        "DEFAULT, any, 7, 80, 1, 433707312",
        "DEFAULT, any, 8, 80, 1, 251996618",
        "DEFAULT, slots, 9, 120, 1, 61658370",
        "DEFAULT, slots, 10, 450, 2, 1738256293",
        "DEFAULT, ranked, 11, 120, 1, -1834708814",
        "DEFAULT, rules, 12, 12, 1, -231401008",
        "DEFAULT, rules, 13, 80, 1, 995965617",
        "DEFAULT, rules, 14, 80, 2, 786926051",
        "DEFAULT, break, 15, 60, 1, -1846460361",
        "DEFAULT, optional, 16, 60, 1, -1614315904",
        "DEFAULT, vans, 17, 150, 1, -647305075",
        "DEFAULT, vans, 18, 400, 2, 1601803249",
        "DEFAULT, fleet, 19, 40, 1, -22468990",
        "DEFAULT, fleet, 20, 40, 2, 1539632607"
    })
    void reportsTheSameTours(Algorithm algorithm, String kind, long seed, int size, int threads, int hash) {
        Problem problem = switch (kind) {
            case "plain" -> Problems.plain(seed, size);
            case "town" -> Problems.town(seed, size, 9);
            case "slots" -> withSlots(Problems.town(seed, size, 9), seed);
            case "ranked" -> RuleProblems.withPrecedence(Problems.town(seed, size, 9), seed);
            case "rules" -> RuleProblems.withAnyRules(Problems.town(seed, size, 4), seed);
            case "break" ->
                firstDay(size, seed, day -> !day.vehicle(0).shift().breaks().isEmpty());
            case "optional" ->
                firstDay(
                        size,
                        seed,
                        day -> day.rules().optional() != null && day.rules().loads() != null);
            case "vans" -> Fleets.vans(Problems.town(seed, size, 3), size / 20, 25, stop -> 1);
            case "fleet" -> Fleets.any(Problems.town(seed, size, 3), 5, seed);
            default -> Problems.any(seed, size);
        };
        Options options = new Options.Builder()
                .algorithm(algorithm)
                .threads(threads)
                .maxGenerations(60L)
                .build();
        List<Integer> tours = new ArrayList<>();
        Engine.solve(
                problem, options, null, null, Problems.budget(options), better -> tours.add(hashOf(better.plan())));
        // A tour comes again with a better bound.
        assertThat(tours.stream().distinct().toList().hashCode())
                .as("seed %d", seed)
                .isEqualTo(hash);
    }

    private static int hashOf(Plan plan) {
        return IntStream.range(0, plan.routeCount())
                .map(vehicle -> Arrays.hashCode(plan.route(vehicle)))
                .reduce(0, (hash, route) -> 31 * hash + route);
    }

    private static Problem firstDay(int size, long seed, Predicate<Problem> wanted) {
        return LongStream.iterate(seed, next -> next + 1)
                .mapToObj(next -> Days.any(Problems.town(seed, size, 4), next))
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private static Problem withSlots(Problem town, long seed) {
        int[] hidden = TourRepair.repair(town, Shuffle.permutation(town.size(), new SplittableRandom(seed)));
        return RuleProblems.withSlots(town, hidden, 0.2, TourCheck.cost(town, hidden) / 4, seed);
    }
}
