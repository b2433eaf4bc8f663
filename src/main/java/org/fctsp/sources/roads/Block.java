package org.fctsp.sources.roads;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The legs from some of a table's points to some others, which one call asks for. */
record Block(List<Integer> sources, List<Integer> targets) {
    /** What one call may hold. A point that is on both sides of a square counts once. */
    record MaxSize(int locations, int pairs) {}

    /** Blocks that cover what the table lacks. A request that adds a stop to an earlier one lacks only a row and a column. */
    static List<Block> covering(RoadTable table, MaxSize max) {
        int size = table.points.size();
        Map<BitSet, List<Integer>> sourcesByGap = new LinkedHashMap<>();
        for (int from = 0; from < size; from++) {
            BitSet gap = new BitSet();
            for (int to = 0; to < size; to++) {
                gap.set(to, table.lacks(from, to));
            }
            if (!gap.isEmpty()) {
                sourcesByGap.computeIfAbsent(gap, unused -> new ArrayList<>()).add(from);
            }
        }
        List<Block> exact = sourcesByGap.entrySet().stream()
                .flatMap(group -> new Block(
                                group.getValue(),
                                group.getKey().stream().boxed().toList())
                        .tiles(max))
                .toList();
        List<Integer> all = IntStream.range(0, size).boxed().toList();
        List<Block> plain = new Block(all, all)
                .tiles(max)
                .filter(block -> block.isLacking(table))
                .toList();
        return exact.size() <= plain.size() + 1 ? exact : plain;
    }

    private Stream<Block> tiles(MaxSize max) {
        if (sources.equals(targets)
                && sources.size() <= max.locations
                && (long) sources.size() * sources.size() <= max.pairs) {
            return Stream.of(this);
        }
        int side = Math.min(max.locations / 2, (int) Math.sqrt(max.pairs));
        int narrow = Math.min(side, Math.min(sources.size(), targets.size()));
        int wide = Math.min(max.locations - narrow, max.pairs / narrow);
        boolean isFlat = sources.size() <= targets.size();
        return parts(sources, isFlat ? narrow : wide)
                .flatMap(rows -> parts(targets, isFlat ? wide : narrow).map(columns -> new Block(rows, columns)));
    }

    private static Stream<List<Integer>> parts(List<Integer> all, int size) {
        return IntStream.iterate(0, first -> first < all.size(), first -> first + size)
                .mapToObj(first -> all.subList(first, Math.min(all.size(), first + size)));
    }

    boolean isLacking(RoadTable table) {
        return sources.stream().anyMatch(from -> targets.stream().anyMatch(to -> table.lacks(from, to)));
    }

    /** Without the points that have turned out to have no road. */
    Block onRoads(RoadTable table) {
        Predicate<Integer> hasRoad = point -> Double.isFinite(table.snap(point));
        return new Block(
                sources.stream().filter(hasRoad).toList(),
                targets.stream().filter(hasRoad).toList());
    }

    boolean isOneLeg() {
        return sources.size() == 1 && targets.size() == 1;
    }

    List<Block> halves() {
        return sources.size() >= targets.size()
                ? parts(sources, (sources.size() + 1) / 2)
                        .map(rows -> new Block(rows, targets))
                        .toList()
                : parts(targets, (targets.size() + 1) / 2)
                        .map(columns -> new Block(sources, columns))
                        .toList();
    }
}
