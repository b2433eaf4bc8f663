package org.fctsp.problem;

/** Why a request has no tour. */
public enum ErrorCode {
    MALFORMED,
    INVALID_FIELD,
    UNSUPPORTED_VERSION,
    LIMIT_EXCEEDED,
    NO_FEASIBLE_TOUR,
    INTERNAL;

    /** Whether the request itself is at fault, as opposed to its search having failed. */
    public boolean isRejection() {
        return this != NO_FEASIBLE_TOUR && this != INTERNAL;
    }
}
