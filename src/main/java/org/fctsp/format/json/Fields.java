package org.fctsp.format.json;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;

/** The fields of each kind of object in a request, with the version that each came in. */
public enum Fields {
    REQUEST(
            "the request",
            "schemaVersion id stops metric matrix start end roundTrip clusterOrder initialTour metadata options",
            "departure speed precedence",
            "durations finishBy breaks capacity fixedCost vehicles initialRoutes costs",
            "costPerDistance costPerHour overtime latestDeparture maxDuration maxStops maxDistance profiles reloads "
                    + "changeCost balance compactness clusterRule transferService shipments"),
    STOP(
            "a stop",
            "id cluster x y lat lon",
            "service earliest latest",
            "windows optional priority demand vehicles location",
            "pickup from readyAt skills skipCost preferredVehicle"),
    VEHICLE(
            "a vehicle",
            "",
            "",
            "id start end roundTrip departure finishBy breaks capacity fixedCost",
            "costPerDistance costPerHour overtime latestDeparture maxDuration maxStops maxDistance profile reloads skills "
                    + "count done now breaksTaken stopped"),
    OPTIONS(
            "the options",
            "algorithm timeLimitMs answerWithinMs targetCost targetGap stallMs maxGenerations seed threads "
                    + "progressIntervalMs asGiven paper",
            "",
            "replace",
            ""),
    PAPER(
            "the paper's options",
            "populationSize crossoverRate mutationRate localSearchPeriod lambdaFactor boundaryMoves",
            "",
            "",
            ""),
    RULE("a precedence rule", "", "before after", "", ""),
    BREAK("a break", "", "", "duration earliest latest", ""),
    COSTS("the costs", "", "", "source minimize", ""),
    /** With all that an event's routes have, so that those can be sent back as they are. */
    ROUTE("a route", "", "", "vehicle tour cost clusters times lateness lateStops breaks load", "");

    static final int LATEST_VERSION = 3;

    private final String owner;

    @SuppressWarnings("ImmutableEnumChecker") // It is filled once.
    private final Map<String, Integer> versions = new LinkedHashMap<>();

    /** The last list has the rules that other solvers or later releases keep, and this one cannot. */
    Fields(String owner, String... namesByVersion) {
        this.owner = owner;
        for (int version = 1; version <= namesByVersion.length; version++) {
            for (StringTokenizer names = new StringTokenizer(namesByVersion[version - 1]); names.hasMoreTokens(); ) {
                versions.put(names.nextToken(), version);
            }
        }
    }

    /** Such as "a stop". */
    String owner() {
        return owner;
    }

    /** 0 for a field that this release does not read. */
    int versionOf(String name) {
        int version = versions.getOrDefault(name, 0);
        return version > LATEST_VERSION ? 0 : version;
    }

    /** Those that it reads, and the rules that it cannot keep. */
    Set<String> names() {
        return versions.keySet();
    }
}
