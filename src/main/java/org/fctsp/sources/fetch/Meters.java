package org.fctsp.sources.fetch;

/** Hears how one source is doing. */
public interface Meters {
    Meters NONE = new Meters() {};

    /** A job's costs were found, with nothing to load or to ask for if it was a hit. */
    default void lookedUp(boolean isHit) {}

    /** A matrix was loaded, or a tile answered. */
    default void fetched(long nanos) {}

    default void failed() {}
}
