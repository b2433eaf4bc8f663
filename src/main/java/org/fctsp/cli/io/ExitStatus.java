package org.fctsp.cli.io;

/** What a command returns when it has no plan to show. */
public final class ExitStatus {
    public static final int FAILURE = 1;
    public static final int BAD_INPUT = 2;

    private ExitStatus() {}
}
