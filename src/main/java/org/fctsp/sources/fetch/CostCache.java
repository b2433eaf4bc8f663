package org.fctsp.sources.fetch;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Bounds the memory of all that the sources keep, by dropping what was used least recently. It is their lock too. A cache
 * that admits by frequency, such as Caffeine, would turn away the new tiles that the next plan of a day needs.
 */
public final class CostCache {
    private final long capacity;
    private final Set<Entry> entries = new LinkedHashSet<>();
    private long bytes;

    public interface Entry {
        /** It never changes. */
        long bytes();

        /** Called under the cache's lock. */
        void dropped();
    }

    public CostCache(long capacity) {
        this.capacity = capacity;
    }

    public long capacity() {
        return capacity;
    }

    public synchronized long bytes() {
        return bytes;
    }

    public synchronized void add(Entry entry) {
        entries.add(entry);
        reserve(entry.bytes());
    }

    public synchronized void touch(Entry entry) {
        if (entries.remove(entry)) {
            entries.add(entry);
        }
    }

    public synchronized void drop(Entry entry) {
        if (entries.remove(entry)) {
            bytes -= entry.bytes();
            entry.dropped();
        }
    }

    /** Makes room for something that is still being read. A negative amount gives it back. */
    public synchronized void reserve(long more) {
        bytes += more;
        while (bytes > capacity && !entries.isEmpty()) {
            drop(entries.iterator().next());
        }
    }
}
