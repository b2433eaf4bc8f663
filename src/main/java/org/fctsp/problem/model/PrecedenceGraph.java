package org.fctsp.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rules that put some vertices before others. A rule is kept as its two sides and never as their pairs, so that
 * everything here takes time in proportion to the rules' size.
 */
public final class PrecedenceGraph {

    private final List<Sides> rules;
    private final int[][] rulesAsBefore;
    private final int[][] rulesAsAfter;

    /** Neither side is empty, or lists a vertex twice. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Sides(int[] before, int[] after) {}

    public PrecedenceGraph(int vertexCount, List<Sides> rules) {
        this.rules = List.copyOf(rules);
        rulesAsBefore = index(vertexCount, Sides::before);
        rulesAsAfter = index(vertexCount, Sides::after);
    }

    private int[][] index(int vertexCount, Function<Sides, int[]> side) {
        int[] counts = new int[vertexCount];
        for (Sides rule : rules) {
            for (int vertex : side.apply(rule)) {
                counts[vertex]++;
            }
        }
        int[][] index = new int[vertexCount][];
        Arrays.setAll(index, vertex -> new int[counts[vertex]]);
        for (int rule = 0; rule < rules.size(); rule++) {
            for (int vertex : side.apply(rules.get(rule))) {
                index[vertex][--counts[vertex]] = rule;
            }
        }
        return index;
    }

    public int ruleCount() {
        return rules.size();
    }

    /** The rules that have the vertex on their first side. Do not change the array. */
    public int[] rulesAsBefore(int vertex) {
        return rulesAsBefore[vertex];
    }

    /** The rules that have the vertex on their second side. Do not change the array. */
    public int[] rulesAsAfter(int vertex) {
        return rulesAsAfter[vertex];
    }

    /**
     * Kahn's topological sort, in which an item moves back only as far as it must.
     *
     * @param vertexOfItem every vertex of a rule has an item, and may have several
     * @return the items' indices, without those in or behind a circle
     */
    public int[] sort(int[] vertexOfItem) {
        int[] itemsLeft = new int[rulesAsAfter.length];
        int[] firstItem = new int[itemsLeft.length];
        int[] nextItem = new int[vertexOfItem.length];
        Arrays.fill(firstItem, -1);
        PriorityQueue<Integer> ready = new PriorityQueue<>();
        for (int item = 0; item < vertexOfItem.length; item++) {
            int vertex = vertexOfItem[item];
            itemsLeft[vertex]++;
            nextItem[item] = firstItem[vertex];
            firstItem[vertex] = item;
            if (rulesAsAfter[vertex].length == 0) {
                ready.add(item);
            }
        }
        int[] verticesLeft = rules.stream().mapToInt(rule -> rule.before.length).toArray();
        int[] rulesLeft = Stream.of(rulesAsAfter).mapToInt(of -> of.length).toArray();
        IntStream.Builder order = IntStream.builder();
        while (!ready.isEmpty()) {
            int item = ready.remove();
            order.add(item);
            if (--itemsLeft[vertexOfItem[item]] > 0) {
                continue;
            }
            for (int rule : rulesAsBefore[vertexOfItem[item]]) {
                if (--verticesLeft[rule] > 0) {
                    continue;
                }
                for (int vertex : rules.get(rule).after) {
                    for (int freed = --rulesLeft[vertex] == 0 ? firstItem[vertex] : -1;
                            freed >= 0;
                            freed = nextItem[freed]) {
                        ready.add(freed);
                    }
                }
            }
        }
        return order.build().toArray();
    }

    /** Vertices that must each come before the next, and the last before the first; none if there is no circle. */
    public List<Integer> circle() {
        int count = rulesAsAfter.length;
        boolean[] sorted = new boolean[count];
        IntStream.of(sort(IntStream.range(0, count).toArray())).forEach(vertex -> sorted[vertex] = true);
        int[] unsortedBefore = rules.stream()
                .mapToInt(rule -> IntStream.of(rule.before)
                        .filter(vertex -> !sorted[vertex])
                        .findFirst()
                        .orElse(-1))
                .toArray();
        // Every unsorted vertex waits for another, so a walk back along them comes round.
        List<Integer> walk = new ArrayList<>();
        boolean[] walked = new boolean[count];
        int at = IntStream.range(0, count)
                .filter(vertex -> !sorted[vertex])
                .findFirst()
                .orElse(-1);
        if (at < 0) {
            return walk;
        }
        while (!walked[at]) {
            walked[at] = true;
            walk.add(at);
            at = IntStream.of(rulesAsAfter[at])
                    .map(rule -> unsortedBefore[rule])
                    .filter(vertex -> vertex >= 0)
                    .findFirst()
                    .orElseThrow();
        }
        List<Integer> circle = new ArrayList<>(walk.subList(walk.indexOf(at), walk.size()));
        Collections.reverse(circle.subList(1, circle.size()));
        return circle;
    }
}
