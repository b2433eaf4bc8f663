package org.fctsp.solver.route.moves;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RouteTest {
    private final Route route = new Route(8, node -> node / 2);
    private final Move move = new Move();

    @BeforeEach
    void load() {
        route.load(new int[] {0, 1, 2, 3, 4, 5, 6, 7});
    }

    @Test
    void swapsAndReversesStretches() {
        move.setSwap(new int[] {1, 3, 5}, 3, 0b01);
        assertThat(route.toArrayAfter(move)).containsExactly(0, 1, 5, 4, 2, 3, 6, 7);
        route.apply(move);
        assertThat(route.toArray()).containsExactly(0, 1, 5, 4, 2, 3, 6, 7);
        assertThat(route.position(2)).isEqualTo(4);
    }

    @Test
    void keepsWhatIsTakenOutUntilItIsPutIn() {
        move.setRemoval(2, 3);
        route.apply(move);
        move.setRemoval(5, 5);
        route.apply(move);
        assertThat(route.toArray()).containsExactly(0, 1, 4, 5, 6);
        assertThat(route.position(3)).isGreaterThan(route.size());

        move.setInsertion(route.position(3), route.position(2), 3);
        route.apply(move);
        assertThat(route.toArray()).containsExactly(0, 1, 4, 5, 3, 2, 6);
        assertThat(route.position(7)).isGreaterThan(route.size());
    }

    @Test
    void rollsBackToTheLastCommit() {
        move.setSwap(new int[] {1, 3}, 2, 1);
        route.apply(move);
        route.commit();
        move.setRemoval(4, 5);
        route.apply(move);

        assertThat(route.rollBack()).isTrue();
        assertThat(route.toArray()).containsExactly(0, 1, 3, 2, 4, 5, 6, 7);
        assertThat(route.position(5)).isEqualTo(5);
        assertThat(route.rollBack()).isFalse();
    }
}
