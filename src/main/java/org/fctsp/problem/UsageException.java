package org.fctsp.problem;

/** A bad flag or setting. Any other {@link IllegalArgumentException} is a fault of ours. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
