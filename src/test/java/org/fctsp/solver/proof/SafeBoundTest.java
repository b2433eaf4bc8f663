package org.fctsp.solver.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.proof.cuts.Row;

class SafeBoundTest {
    /** The rows are kept by one choice of legs, which the bound must not pass nor the fixing rule out. */
    @Property(seed = "99", tries = 1000)
    void noDualsHoweverWildRuleOutASolutionBelowTheCutoff(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] legs = IntStream.range(0, 8).toArray();
        int[] chosen = random.ints(legs.length, 0, 2).toArray();
        long[] lengths =
                random.longs(legs.length, 0, 1L << random.nextInt(1, 47)).toArray();
        long length =
                IntStream.of(legs).mapToLong(leg -> chosen[leg] * lengths[leg]).sum();
        Node node = new Node(Stream.of(Row.Kind.values())
                .map(kind -> {
                    int[] coefficients = random.ints(legs.length, -1, 2).toArray();
                    int sum = IntStream.of(legs)
                            .map(leg -> chosen[leg] * coefficients[leg])
                            .sum();
                    return new Row(kind, legs, coefficients, sum + (kind == Row.Kind.EQUATION ? 0 : random.nextInt(2)));
                })
                .toList());
        IntStream.of(legs)
                .filter(leg -> random.nextBoolean())
                .forEach(leg -> (chosen[leg] == 1 ? node.included : node.excluded).set(leg));
        double[] wild = {Double.NaN, Double.NEGATIVE_INFINITY, 1e300, 0};
        double[] duals = DoubleStream.generate(() -> random.nextInt(8) == 0
                        ? wild[random.nextInt(wild.length)]
                        : random.nextGaussian() * (double) length)
                .limit(node.rows.size())
                .toArray();

        SafeBound bound = new SafeBound(node, lengths, duals);
        bound.fixLegs(node, length + 1);

        assertThat(bound.value).isLessThanOrEqualTo(length);
        assertThat(node.included.stream()).allMatch(leg -> chosen[leg] == 1);
        assertThat(node.excluded.stream()).allMatch(leg -> chosen[leg] == 0);
    }
}
