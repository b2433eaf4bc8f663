package org.fctsp.files.columns;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fctsp.format.doubts.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the vehicles before the stops are read.
 *
 * @param keepsVehicles whether a column that names each stop's vehicle is used
 * @param ends the ids of the stops at which a vehicle starts or ends
 * @param idleEnds the same for the vehicles that are not available
 * @param members those of a table of vehicles
 */
public record FleetOptions(
        boolean isFleet, boolean keepsVehicles, Set<String> ends, Set<String> idleEnds, List<Member> members) {
    public static final FleetOptions NONE = new FleetOptions(false, false, Set.of(), Set.of(), List.of());

    public FleetOptions {
        ends = ends.stream().map(Spelling::ofLabel).collect(Collectors.toSet());
        idleEnds = idleEnds.stream().map(Spelling::ofLabel).collect(Collectors.toSet());
    }

    /** However either table spells it. */
    public boolean isEnd(String id) {
        return ends.contains(Spelling.ofLabel(id));
    }

    public boolean isIdleEnd(String id) {
        return !idleEnds.isEmpty() && idleEnds.contains(Spelling.ofLabel(id));
    }

    /** Its skills are null if the table has no column of them. */
    public record Member(
            String id, @Nullable String start, @Nullable Set<String> skills) {}
}
