package org.fctsp.files.output;

import java.util.List;
import org.fctsp.format.CostUnit;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.TimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * What saved files show of a request that its problem does not hold.
 *
 * @param unit of a matrix, if it is known
 * @param idleVehicles the ids of those that were listed as not available
 */
public record Presentation(
        TimeFormat times, @Nullable CostUnit unit, ExtraColumns columns, TileServer tiles, List<String> idleVehicles) {
    public static Presentation of(TimeFormat times) {
        return new Presentation(times, null, ExtraColumns.NONE, TileServer.OPEN_STREET_MAP, List.of());
    }

    public Presentation withTiles(TileServer server) {
        return new Presentation(times, unit, columns, server, idleVehicles);
    }
}
