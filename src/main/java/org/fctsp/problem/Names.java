package org.fctsp.problem;

import java.util.List;
import java.util.stream.Collectors;

/** Lists users' names in a message, which stays short however many there are. */
public final class Names {
    private static final int MAX_LISTED = 5;

    private Names() {}

    public static String of(List<String> names) {
        return names.stream().limit(MAX_LISTED).map(RequestException::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
