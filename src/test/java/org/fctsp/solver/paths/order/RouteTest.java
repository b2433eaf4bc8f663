package org.fctsp.solver.paths.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RouteTest {
    private final Route route = new Route(8);
    private final Move move = new Move();

    @BeforeEach
    void load() {
        route.load(new int[] {0, 1, 2, 3, 4, 5, 6, 7});
    }

    private int[] order() {
        return IntStream.range(0, route.size()).map(route::node).toArray();
    }

    @Test
    void swapsAndReversesStretches() {
        move.setSwap(new int[] {1, 3, 5}, 3, 0b01);
        assertThat(route.orderAfter(move)).containsExactly(0, 1, 5, 4, 2, 3, 6, 7);
        route.apply(move);
        assertThat(order()).containsExactly(0, 1, 5, 4, 2, 3, 6, 7);
        assertThat(route.position(2)).isEqualTo(4);
    }

    @Test
    void rollsBackToTheLastCommit() {
        move.setSwap(new int[] {1, 3}, 2, 1);
        route.apply(move);
        route.commit();
        move.setSwap(new int[] {2, 4, 6}, 3, 0);
        route.apply(move);
        route.rollBack();
        assertThat(order()).containsExactly(0, 1, 3, 2, 4, 5, 6, 7);
        assertThat(route.position(5)).isEqualTo(5);
    }
}
