package org.fctsp.testing;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** A nanosecond clock that moves only when told to. */
public final class FakeClock implements LongSupplier {
    private final AtomicLong nanos = new AtomicLong(-7_000_000_000L);

    public void advanceMs(long ms) {
        nanos.addAndGet(TimeUnit.MILLISECONDS.toNanos(ms));
    }

    @Override
    public long getAsLong() {
        return nanos.get();
    }
}
