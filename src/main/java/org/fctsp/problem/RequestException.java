package org.fctsp.problem;

import java.util.Objects;

/** A request that cannot be answered. The message names the value at fault and the fix. */
public final class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    private final ErrorCode code;
    private final String path;

    /** The path is a JSON Pointer into the request, empty for the whole of it. */
    public RequestException(ErrorCode code, String path, String message) {
        super(message, null, false, false);
        this.code = code;
        this.path = path;
    }

    public static RequestException invalid(String path, String message) {
        return new RequestException(ErrorCode.INVALID_FIELD, path, message);
    }

    public static RequestException malformed(String message) {
        return new RequestException(ErrorCode.MALFORMED, "", message);
    }

    /** A user's value for a message, cut short so that an error stays small. */
    public static String quote(String value) {
        if (value.codePointCount(0, value.length()) <= LONGEST_QUOTE) {
            return "'" + value + "'";
        }
        return "'" + value.substring(0, value.offsetByCodePoints(0, LONGEST_QUOTE)) + "...'";
    }

    public ErrorCode code() {
        return code;
    }

    public String path() {
        return path;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
