package org.fctsp.cli.flags;

import static org.fctsp.cli.flags.Usage.require;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fctsp.files.time.text.Durations;
import org.fctsp.format.CostUnit;
import org.fctsp.format.doubts.MatrixUnit;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.StopList;
import org.fctsp.problem.matrix.HalfMatrix;
import org.fctsp.problem.model.Precedence;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for times and precedence. */
final class RuleFlags {
    /** In metres a second. Anything slower is on foot or indoors, where nobody counts kilometres. */
    private static final double MIN_ROAD_SPEED = 3;

    private static final double MIN_ROAD_METRES = 300;

    @Option(
            names = "--first",
            split = ",",
            paramLabel = "LABEL",
            description = "Finish these clusters before any other stop.")
    List<String> first = new ArrayList<>();

    @Option(names = "--last", split = ",", paramLabel = "LABEL", description = "Leave these clusters to the end.")
    List<String> last = new ArrayList<>();

    @Option(
            names = "--before",
            paramLabel = "A:B",
            description = "Finish the cluster A before B begins. May be repeated.")
    List<String> before = new ArrayList<>();

    @Option(
            names = "--departure",
            paramLabel = "TIME",
            description = "Be at the start at this time, such as 08:00, and use the file's columns of times.")
    @Nullable
    String departure;

    @Option(
            names = "--speed",
            paramLabel = "SPEED",
            description = "30km/h, 20mph, 8m/s, or a bare number of cost units a second.")
    @Nullable
    String speed;

    @Option(
            names = "--service",
            paramLabel = "TIME",
            description = "The time at each stop that has none of its own: 90s, 3m.")
    @Nullable
    String service;

    @Option(
            names = "--time-format",
            split = ",",
            paramLabel = "WORD",
            description =
                    "Settles what a file's times mean: dmy or mdy; h, min, s or hhmm; service-min or service-s; 24h; same-day.")
    List<String> timeFormat = new ArrayList<>();

    /** The draft's own rules stay. */
    void addPrecedence(RequestDraft draft) {
        draft.ordering()
                .setPrecedence(Stream.concat(draft.ordering().precedence().stream(), precedence().stream())
                        .toList());
    }

    /** The draft must have its matrix, its start and its vehicles. */
    void applyTimes(RequestDraft draft) {
        if (speed != null) {
            setSpeed(Speed.parse(speed), draft);
        }
        if (service != null) {
            double seconds = service.equals("0") ? 0 : Durations.parse(service);
            draft.times().setDefaultService(seconds);
            require(seconds >= 0, "--service is " + quote(service) + "; give a time with a unit, like 90s or 3m.");
        } else if (departure != null) {
            // Someone who gives a departure wants times, even if no stop has one.
            draft.times().setDefaultService(0.0);
        }
        if (draft.times().defaultService() != null) {
            require(
                    draft.ordering().start() != null
                            || !draft.ordering().isRoundTrip()
                            || draft.fleet().vehicles().stream()
                                    .anyMatch(vehicle ->
                                            vehicle.start != null || vehicle.end != null || vehicle.roundTrip != null),
                    "Times need a start; name the stop that the vehicle leaves from with --start.");
            require(
                    draft.times().speed() != null
                            || draft.costs().hasMatrix()
                            || draft.costs().name() != null
                            || draft.costs().hasDurations(),
                    "Times need a speed; give --speed, such as "
                            + (draft.stops().isGeographic() ? "30km/h" : "the cost units a second")
                            + ", or --durations, or a --matrix of seconds.");
        } else if (speed != null && !draft.times().hasAny() && draft.costs().terms() == null) {
            draft.warn("--speed has no effect, since no stop has a time; give --departure too.");
            draft.times().setSpeed(null);
        }
    }

    private static void setSpeed(Speed given, RequestDraft draft) {
        CostUnit unit = draft.costs().hasMatrix() || draft.costs().name() != null
                ? draft.costs().unit()
                : draft.stops().isGeographic() ? CostUnit.METRES : draft.costs().unit();
        require(
                !given.inMetres() || unit == null || !unit.isTime(),
                "--speed is a distance an hour, but the matrix has durations; leave it out, "
                        + "or give a bare number of cost units a second.");
        double metres = unit == null ? Double.NaN : unit.size();
        if (given.inMetres() && Double.isNaN(metres)) {
            checkMetres(given, draft);
            draft.costs().setUnit(CostUnit.METRES);
        }
        draft.times().setSpeed(given.perSecond() / (given.inMetres() && metres > 0 ? metres : 1));
    }

    /** The stops' places settle it if they can. Else short legs at a road's speed are as likely to be kilometres or miles. */
    private static void checkMetres(Speed given, RequestDraft draft) {
        StopList stops = draft.stops();
        double[][] matrix = draft.costs().matrix();
        int size = stops.ids().size();
        HalfMatrix.Entries costs = matrix == null
                ? (from, to) -> Math.hypot(stops.x(from) - stops.x(to), stops.y(from) - stops.y(to))
                : (from, to) -> from < matrix.length && to < matrix[from].length ? matrix[from][to] : Double.NaN;
        Optional<Boolean> byPlaces =
                matrix == null ? Optional.empty() : MatrixUnit.areMetres(size, costs, stops::metres);
        boolean areMetres = draft.costs().name() != null
                || byPlaces.orElseGet(() ->
                        given.perSecond() < MIN_ROAD_SPEED || !(MatrixUnit.typicalLeg(size, costs) < MIN_ROAD_METRES));
        if (!byPlaces.orElse(false)) {
            draft.doubts()
                    .raiseIf(
                            unused -> !areMetres,
                            "",
                            "For --speed the costs are taken to be metres"
                                    + (byPlaces.isEmpty() ? "" : ", which the stops' places contradict")
                                    + "; --unit says what they are.");
        }
    }

    private List<Precedence.Rule> precedence() {
        List<Precedence.Rule> rules = new ArrayList<>();
        if (!first.isEmpty()) {
            rules.add(new Precedence.Rule(stripped(first.stream()), null));
        }
        if (!last.isEmpty()) {
            rules.add(new Precedence.Rule(null, stripped(last.stream())));
        }
        for (String value : before) {
            // With one colon, as in A,B:C, commas list clusters; with more, as in A:B,C:D, they list rules.
            for (String rule :
                    value.indexOf(':') == value.lastIndexOf(':') ? new String[] {value} : value.split(",", -1)) {
                String[] sides = rule.split(":", -1);
                require(
                        sides.length == 2 && !sides[0].isBlank() && !sides[1].isBlank(),
                        "--before is " + quote(value) + "; give two clusters like A:B, and repeat the flag for more.");
                rules.add(new Precedence.Rule(
                        stripped(Stream.of(sides[0].split(",", -1))), stripped(Stream.of(sides[1].split(",", -1)))));
            }
        }
        return rules;
    }

    private static List<String> stripped(Stream<String> labels) {
        return labels.map(String::strip).toList();
    }
}
