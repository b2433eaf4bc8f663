package org.fctsp.sources.roads;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;

/** The legs between one job's points, as far as they are known yet. */
final class RoadTable {
    private static final int UNKNOWN = -2;
    private static final int RULED_OUT = -5;

    final List<Point> points;
    private final Map<Point, Integer> numbers = new HashMap<>();
    private final int[][] durations;
    private final int[][] distances;
    private final double[] snaps;

    /** The points are distinct. */
    RoadTable(List<Point> points) {
        this.points = points;
        points.forEach(point -> numbers.put(point, numbers.size()));
        durations = new int[points.size()][points.size()];
        distances = new int[points.size()][points.size()];
        Stream.of(durations).forEach(row -> Arrays.fill(row, UNKNOWN));
        snaps = new double[points.size()];
    }

    int numberOf(Point point) {
        return numbers.getOrDefault(point, -1);
    }

    void add(Tile tile) {
        int[] columns = tile.targets.stream().mapToInt(this::numberOf).toArray();
        for (int row = 0; row < tile.sources.size(); row++) {
            int from = numberOf(tile.sources.get(row));
            for (int column = 0; from >= 0 && column < columns.length; column++) {
                int to = columns[column];
                if (to >= 0) {
                    durations[from][to] = tile.durations[row * columns.length + column];
                    distances[from][to] = tile.distances[row * columns.length + column];
                    snaps[from] = Math.max(snaps[from], tile.sourceSnaps[row]);
                    snaps[to] = Math.max(snaps[to], tile.targetSnaps[column]);
                }
            }
        }
    }

    /** The legs of a point with no road are never asked for. */
    boolean lacks(int from, int to) {
        return durations[from][to] == UNKNOWN && Double.isFinite(snaps[from] + snaps[to]);
    }

    /** For this job alone: the engine will not route so far from the others. */
    void leaveOut(int point) {
        snaps[point] = Double.POSITIVE_INFINITY;
    }

    /** The legs that are marked so, each as a block, between points that have roads. */
    Stream<Block> marked(int mark) {
        return IntStream.range(0, points.size())
                .boxed()
                .flatMap(from -> IntStream.range(0, points.size())
                        .filter(to -> is(mark, from, to))
                        .mapToObj(to -> new Block(List.of(from), List.of(to))));
    }

    boolean is(int mark, int from, int to) {
        return durations[from][to] == mark && from != to && Double.isFinite(snaps[from] + snaps[to]);
    }

    /** If that leg has no route, nor has one from anywhere that its start reaches to anywhere that reaches its end. */
    void ruleOutBeyond(int from, int to) {
        int[] ends = IntStream.range(0, points.size())
                .filter(end -> end == to || durations[end][to] >= 0)
                .toArray();
        for (int start = 0; start < points.size(); start++) {
            for (int end = 0; end < ends.length && (start == from || durations[from][start] >= 0); end++) {
                if (durations[start][ends[end]] == Tile.NOT_FOUND) {
                    durations[start][ends[end]] = RULED_OUT;
                }
            }
        }
    }

    /** The metres from the point to its road; infinite if it has none. */
    double snap(int point) {
        return snaps[point];
    }

    double seconds(int from, int to) {
        return valueOf(durations, from, to);
    }

    double metres(int from, int to) {
        return valueOf(distances, from, to);
    }

    private double valueOf(int[][] tenths, int from, int to) {
        return from == to ? 0 : durations[from][to] < 0 ? Costs.FORBIDDEN : tenths[from][to] / Tile.PER_UNIT;
    }
}
