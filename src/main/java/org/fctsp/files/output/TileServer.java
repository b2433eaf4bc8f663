package org.fctsp.files.output;

import static org.fctsp.problem.RequestException.quote;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * Where a page gets its street map, once it is asked to.
 *
 * @param address with {z}, {x} and {y} for a tile's numbers
 * @param credit the attribution that the page shows with the map
 */
public record TileServer(String address, String credit) {
    /** Narrow, since the origin goes into the page's security policy. */
    private static final Pattern ADDRESS = Pattern.compile("(https?://([A-Za-z0-9.-]+(?::\\d{1,5})?))/\\S*");

    public static final TileServer OPEN_STREET_MAP =
            new TileServer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", "\u00a9 OpenStreetMap contributors");

    public TileServer {
        if (!ADDRESS.matcher(address).matches()
                || !Stream.of("{z}", "{x}", "{y}").allMatch(address::contains)) {
            throw new UsageException("The address of the tiles is " + quote(address)
                    + "; give one like https://maps.example/{z}/{x}/{y}.png.");
        }
    }

    String origin() {
        return ADDRESS.matcher(address).replaceFirst("$1");
    }

    String host() {
        return ADDRESS.matcher(address).replaceFirst("$2");
    }

    /** OpenStreetMap asks that its credit lead to its licence. */
    @Nullable
    String creditLink() {
        return credit.contains("OpenStreetMap") ? "https://www.openstreetmap.org/copyright" : null;
    }
}
