package org.fctsp.format.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.internal.draft.ReleasedDrafts;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.stops.StopFiles;
import org.fctsp.format.json.Envelope;

/** Reads a file of stops in any format, which it tells by the content. */
public final class ProblemFiles {
    private ProblemFiles() {}

    public static Request read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return StopFiles.read(in, UTF_8, new ReadOptions(Map.of(), null, Limits.DEFAULTS), envelope -> {})
                    .toRequest();
        }
    }

    /**
     * The columns, if any, name a table's headers or GeoJSON's properties by role: id, lat, lon, x, y or cluster.
     *
     * @deprecated as {@link Draft} is
     */
    @Deprecated
    public static Draft read(Text text, Map<String, String> columns, Limits limits) {
        return read(text, columns, limits, envelope -> {});
    }

    /**
     * The listener hears of a JSON request's envelope, even if the request is then rejected.
     *
     * @deprecated as {@link Draft} is
     */
    @Deprecated
    public static Draft read(Text text, Map<String, String> columns, Limits limits, Consumer<Envelope> listener) {
        return ReleasedDrafts.from(StopFiles.read(text.toInput(), new ReadOptions(columns, null, limits), listener));
    }
}
