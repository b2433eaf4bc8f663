package org.fctsp.problem;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Costs that a request names, and that have yet to be fetched: a stored matrix, or a routing engine's profile.
 *
 * @param minimize null if the request does not say
 * @param locations each stop's label in a stored matrix
 * @param hasSpeed whether the request gives one; if not, the source's unit decides it
 */
public record NamedCosts(String source, @Nullable Minimize minimize, List<String> locations, boolean hasSpeed)
        implements Costs {
    /** No separator and no leading point, so a name is only ever a file in its own folder. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]{0,99}");

    /** What a routing profile's costs count: seconds, or metres. */
    public enum Minimize {
        DURATION,
        DISTANCE;

        /** As a request writes it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public NamedCosts {
        if (!NAME.matcher(source).matches() || source.contains("..")) {
            // It is not quoted, since it may be an address with a password in it.
            throw RequestException.invalid(
                    "/costs/source",
                    "The source is not a name; give the name of a stored matrix or a routing profile, and no path or address.");
        }
        locations = List.copyOf(locations);
    }

    /** Throws {@link IllegalStateException}. */
    @Override
    public double cost(int from, int to) {
        throw new IllegalStateException("The costs of " + RequestException.quote(source) + " have not been fetched.");
    }
}
