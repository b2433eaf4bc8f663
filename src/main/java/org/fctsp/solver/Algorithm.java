package org.fctsp.solver;

import java.util.Locale;

/** The searches that a request can choose. */
public enum Algorithm {
    DEFAULT,
    PAPER;

    /** The name in requests and events. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
