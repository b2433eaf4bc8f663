package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.fctsp.problem.TourRepair;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded runs, pinned by a hash of every tour that they report. A refactoring must leave them as they are; a change
 * that is meant to alter the search pins them anew.
 */
class PinnedRunsTest {
    @ParameterizedTest
    @CsvSource({
        "PAPER, plain, 1, 90, 1, -407424339",
        "PAPER, plain, 2, 150, 2, -370681559",
        "DEFAULT, plain, 3, 150, 1, -212170179",
        "DEFAULT, plain, 4, 700, 2, -787186805",
        "DEFAULT, town, 5, 120, 1, 1457447371",
        "DEFAULT, town, 6, 450, 2, -808443219",
        "DEFAULT, any, 7, 80, 1, 2107919001",
        "DEFAULT, any, 8, 80, 1, 1431333122",
        "DEFAULT, slots, 9, 120, 1, -612380751",
        "DEFAULT, slots, 10, 450, 2, -1460346659",
        "DEFAULT, ranked, 11, 120, 1, 778720907",
        "DEFAULT, rules, 12, 12, 1, 1272615857",
        "DEFAULT, rules, 13, 80, 1, 622453455",
        "DEFAULT, rules, 14, 80, 2, 378061267"
    })
    void reportsTheSameTours(Algorithm algorithm, String kind, long seed, int size, int threads, int hash) {
        Problem problem = switch (kind) {
            case "plain" -> Problems.plain(seed, size);
            case "town" -> Problems.town(seed, size, 9);
            case "slots" -> withSlots(Problems.town(seed, size, 9), seed);
            case "ranked" -> RuleProblems.withPrecedence(Problems.town(seed, size, 9), seed);
            case "rules" -> RuleProblems.withAnyRules(Problems.town(seed, size, 4), seed);
            default -> Problems.any(seed, size);
        };
        Options options = new Options.Builder()
                .algorithm(algorithm)
                .threads(threads)
                .maxGenerations(60L)
                .build();
        List<Integer> tours = new ArrayList<>();
        Engine.solve(
                problem,
                options,
                new int[0],
                Problems.budget(options),
                better -> tours.add(Arrays.hashCode(better.tour())));
        // A tour comes again with a better bound.
        assertThat(tours.stream().distinct().toList().hashCode())
                .as("seed %d", seed)
                .isEqualTo(hash);
    }

    private static Problem withSlots(Problem town, long seed) {
        int[] hidden = TourRepair.repair(town, Shuffle.permutation(town.size(), new SplittableRandom(seed)));
        return RuleProblems.withSlots(town, hidden, 0.2, TourCheck.cost(town, hidden) / 4, seed);
    }
}
