package org.fctsp.sources.roads;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fctsp.sources.fetch.CostCache;

/** One profile's tiles, by the points that they start from, so that any later request can use any leg of them. */
final class TileCache {
    /** Its point, its snap, and its place in the index. */
    private static final int BYTES_PER_POINT = 160;

    private final CostCache cache;
    private final long maxAgeNanos;
    private final Map<Point, Set<Kept>> bySource = new HashMap<>();

    private final class Kept implements CostCache.Entry {
        final Tile tile;
        final long fetchedNanos = System.nanoTime();

        Kept(Tile tile) {
            this.tile = tile;
        }

        @Override
        public long bytes() {
            return 2L * Integer.BYTES * tile.durations.length
                    + (long) BYTES_PER_POINT * (tile.sources.size() + tile.targets.size());
        }

        @Override
        public void dropped() {
            tile.sources.forEach(point -> bySource.computeIfPresent(
                    point, (unused, tiles) -> tiles.remove(this) && tiles.isEmpty() ? null : tiles));
        }
    }

    TileCache(CostCache cache, Duration maxAge) {
        this.cache = cache;
        maxAgeNanos = maxAge.toNanos();
    }

    void add(Tile tile) {
        Kept kept = new Kept(tile);
        synchronized (cache) {
            tile.sources.forEach(point ->
                    bySource.computeIfAbsent(point, unused -> new HashSet<>()).add(kept));
            cache.add(kept);
        }
    }

    void fill(RoadTable table) {
        List<Kept> useful = new ArrayList<>();
        synchronized (cache) {
            long now = System.nanoTime();
            for (Kept kept : table.points.stream()
                    .flatMap(point -> bySource.getOrDefault(point, Set.of()).stream())
                    .distinct()
                    .toList()) {
                if (now - kept.fetchedNanos >= maxAgeNanos) {
                    cache.drop(kept);
                } else if (kept.tile.targets.stream().anyMatch(point -> table.numberOf(point) >= 0)) {
                    cache.touch(kept);
                    useful.add(kept);
                }
            }
        }
        // The newest last, so that it counts where two have the same leg.
        useful.stream()
                .sorted(Comparator.comparingLong(kept -> kept.fetchedNanos))
                .forEachOrdered(kept -> table.add(kept.tile));
    }
}
