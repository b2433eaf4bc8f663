package org.fctsp.solver.proof.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.fctsp.solver.Options;
import org.fctsp.testing.Problems;

class DualSimplexTest {
    private static final double CUTOFF = 1e4;

    /** Whole coefficients, so that there are ties, dependent rows and singular bases. */
    private static final class Given {
        final LinearProgram program = new LinearProgram();
        final DualSimplex simplex = new DualSimplex(program, Problems.budget(Options.DEFAULTS));
        final int[][] rows;
        final int columns;

        Given(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            columns = random.nextInt(1, 120);
            rows = new int[random.nextInt(1, 80)][columns];
            Supplier<LinearProgram.Status> anyStatus =
                    () -> List.of(LinearProgram.Status.values()).get(random.nextInt(3));
            double[] point = random.ints(columns, 0, 3)
                    .mapToDouble(halves -> halves / 2.0)
                    .toArray();
            for (int column = 0; column < columns; column++) {
                program.addColumn(random.nextInt(-4, 5) + 1e-4 * random.nextDouble(), 0, 1, anyStatus.get(), 1);
            }
            boolean isFeasible = random.nextInt(4) > 0;
            for (int[] row : rows) {
                for (int column = 0; column < columns; column++) {
                    row[column] = random.nextInt(6) == 0 ? random.nextInt(-1, 3) : 0;
                    if (row[column] != 0) {
                        program.addEntry(column, row[column]);
                    }
                }
                double sum = dot(row, point) + (isFeasible ? 0 : random.nextInt(-2, 3));
                program.addRow(sum - random.nextInt(2), sum + random.nextInt(2), anyStatus.get(), 1);
            }
            simplex.load();
        }

        static double dot(int[] row, double[] values) {
            return IntStream.range(0, row.length)
                    .mapToDouble(column -> row[column] * values[column])
                    .sum();
        }

        /** What no solution is below, by weak duality. */
        double boundOfDuals() {
            double[] duals = simplex.duals();
            return IntStream.range(0, program.variableCount)
                    .mapToDouble(variable -> {
                        double reduced = variable >= columns
                                ? duals[variable - columns]
                                : program.cost[variable]
                                        - IntStream.range(0, rows.length)
                                                .mapToDouble(row -> duals[row] * rows[row][variable])
                                                .sum();
                        return reduced * (reduced < 0 ? program.upper[variable] : program.lower[variable]);
                    })
                    .sum();
        }
    }

    @Property(seed = "91", tries = 500)
    void fromAnyBasisItGivesASolutionThatItsDualsProveOrDualsThatShowThereIsNone(@ForAll long seed) {
        Given given = new Given(seed);

        DualSimplex.Result result = given.simplex.solve(CUTOFF, 10_000);

        Statistics.collect(result);
        Statistics.coverage(
                share -> share.check(DualSimplex.Result.CUT_OFF).percentage(percent -> percent > 5 && percent < 30));
        if (result != DualSimplex.Result.OPTIMAL) {
            assertThat(given.boundOfDuals()).isGreaterThan(CUTOFF - 1e-6);
            return;
        }
        double[] values = given.simplex.values();
        double cost = 0;
        for (int variable = 0; variable < values.length; variable++) {
            double value = variable < given.columns
                    ? values[variable]
                    : Given.dot(given.rows[variable - given.columns], values);
            assertThat(value).isBetween(given.program.lower[variable] - 1e-6, given.program.upper[variable] + 1e-6);
            cost += given.program.cost[variable] * value;
        }
        assertThat(cost)
                .isCloseTo(given.boundOfDuals(), within(1e-6))
                .isCloseTo(given.simplex.objective(), within(1e-6));
    }

    @Property(seed = "92", tries = 100)
    void aProbeGivesWhatASolveWouldAndLeavesNoTrace(@ForAll long seed) {
        Given given = new Given(seed);
        Assume.that(given.simplex.solve(CUTOFF, 10_000) == DualSimplex.Result.OPTIMAL);
        double[] values = given.simplex.values();
        double[] duals = given.simplex.duals();
        OptionalInt fractional = IntStream.range(0, given.columns)
                .filter(column -> values[column] > 0.01 && values[column] < 0.99)
                .findFirst();
        Assume.that(fractional.isPresent());

        double probed = given.simplex.probe(fractional.getAsInt(), 0, 0, CUTOFF, 1000);

        assertThat(given.simplex.values()).isEqualTo(values);
        assertThat(given.simplex.duals()).isEqualTo(duals);
        given.program.upper[fractional.getAsInt()] = 0;
        given.simplex.load();
        boolean hasSolution = given.simplex.solve(CUTOFF, 10_000) == DualSimplex.Result.OPTIMAL;
        assertThat(probed).isCloseTo(hasSolution ? given.simplex.objective() : CUTOFF, within(1e-6));
    }
}
