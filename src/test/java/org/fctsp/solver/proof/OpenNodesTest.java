package org.fctsp.solver.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.fctsp.solver.proof.cuts.Row;
import org.junit.jupiter.api.Test;

class OpenNodesTest {
    private static Node node(long bound, Row row) {
        Node node = new Node(List.of(row));
        node.bound = bound;
        return node;
    }

    private static Row row() {
        return Row.of(Row.Kind.CUT, new int[10_000], 1, 1);
    }

    @Test
    void itTakesTheLowestBoundUntilHalfFullAndThenTheNewest() {
        OpenNodes open = new OpenNodes(300_000);

        LongStream.of(5, 3, 2, 9).forEach(bound -> open.add(node(bound, row())));

        assertThat(open.isOverfull()).isTrue();
        assertThat(open.bound()).isEqualTo(2);
        assertThat(LongStream.generate(() -> open.take().bound).limit(4)).containsExactly(9L, 2L, 3L, 5L);
        assertThat(open.isOverfull()).isFalse();
        assertThat(open.bound()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aSharedRowCountsOnce() {
        OpenNodes open = new OpenNodes(300_000);
        Row shared = row();

        LongStream.range(0, 20).forEach(bound -> open.add(node(bound, shared)));

        assertThat(open.take().bound).isZero();
    }
}
