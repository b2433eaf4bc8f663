package org.fctsp.files.vroom;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.matrix.Matrices;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Shift;
import org.jspecify.annotations.Nullable;

/**
 * Reads a VROOM request. One vehicle's ends become the stops "start" and "end". In a fleet, each place at which vehicles
 * start or end is one stop, named after the first of them. */
public final class VroomRequest {
    /**
     * @param index the place's row in the request's own matrix
     * @param isAnywhere whether it stands in for the start of a vehicle that has none, from which every leg is free
     */
    private record Visit(String id, VroomField location, VroomField index, VroomField owner, boolean isAnywhere) {
        Visit(String id, VroomField location, VroomField index, VroomField owner) {
            this(id, location, index, owner, false);
        }

        JsonNode place() {
            return isAnywhere ? MissingNode.getInstance() : index.or(location).json();
        }

        boolean isDepot() {
            return owner.path().startsWith("/vehicles");
        }
    }

    private final VroomField request;
    private final List<VroomField> vehicles;

    /** The first, whose profile and speed the others share. */
    private final VroomField vehicle;

    private final List<VehicleDraft> drafts = new ArrayList<>();
    private final Map<JsonNode, String> depots = new HashMap<>();
    private final List<Visit> visits = new ArrayList<>();
    private final RequestDraft draft;
    private final MatrixOptions options;

    private VroomRequest(JsonNode json, MatrixOptions options, RequestDraft draft) {
        this.draft = draft;
        this.options = options;
        request = new VroomField(json, "");
        vehicles = VroomConstraints.check(request, draft.doubts());
        vehicle = vehicles.get(0);
    }

    public static RequestDraft read(JsonNode json, ReadOptions options) {
        RequestDraft draft = options.newDraft();
        boolean optional = options.cargo().allOptional();
        options.limits().checkVehicles(json.path("vehicles").size());
        VroomRequest reader = new VroomRequest(json, options.matrix(), draft);
        int firstJob = reader.readStops();
        VroomSetups setups = reader.readSetups();
        reader.readTimes(setups);
        reader.readMatrix(setups);
        List<VroomField> jobs = reader.request.get("jobs").elements();
        VroomCargo cargo = new VroomCargo(reader.vehicles, jobs, firstJob, draft);
        cargo.readPriorities(optional);
        cargo.readLoads(reader.drafts, options.cargo().kinds().size());
        VroomFleet fleet = new VroomFleet(reader.vehicles, reader.drafts, draft);
        fleet.readCosts();
        if (reader.vehicles.size() > 1) {
            fleet.readSkills(jobs, firstJob, optional);
            fleet.readSteps();
        } else {
            draft.costs().setFixedCost(Objects.requireNonNullElse(reader.drafts.get(0).fixedCost, 0.0));
        }
        return draft;
    }

    private VehicleDraft readEnds(VroomField own, List<Visit> starts, List<Visit> ends) {
        VehicleDraft result = new VehicleDraft(own.get("id").json().asText(Integer.toString(drafts.size())));
        String suffix = vehicles.size() == 1 ? "" : "-" + result.id;
        Visit start = new Visit("start" + suffix, own.get("start"), own.get("start_index"), own);
        Visit end = new Visit("end" + suffix, own.get("end"), own.get("end_index"), own);
        result.start = depotAt(start, starts);
        result.end = depotAt(end, ends);
        if (result.start == null && result.end == null) {
            throw start.location.wrong("the vehicle a start, an end or both");
        }
        if (result.start == null && chargesSetupsOnLegs()) {
            // Without a leg into it, the first job would not be charged its setup.
            result.start = depotAt(new Visit(start.id, end.location, end.index, own, true), starts);
        }
        result.roundTrip = Objects.equals(result.start, result.end);
        return result;
    }

    private boolean chargesSetupsOnLegs() {
        List<JsonNode> places = request.get("jobs").elements().stream()
                .filter(job -> job.forTypeOf(vehicle, "setup").numberOr(0) > 0)
                .map(job -> job.get("location_index").json())
                .toList();
        return hasMatrix()
                && (Set.copyOf(places).size() < places.size()
                        || vehicles.stream()
                                .anyMatch(own ->
                                        places.contains(own.get("start_index").json())));
    }

    /** Null if the vehicle has no such end. A new place is added to the list. */
    private @Nullable String depotAt(Visit visit, List<Visit> listed) {
        return visit.index.or(visit.location).isAbsent()
                ? null
                : depots.computeIfAbsent(visit.place(), unused -> {
                    listed.add(visit);
                    return visit.id;
                });
    }

    /** Returns the stop of the first job. */
    private int readStops() {
        List<Visit> ends = new ArrayList<>();
        vehicles.forEach(own -> drafts.add(readEnds(own, visits, ends)));
        int firstJob = visits.size();
        Map<String, List<List<String>>> descriptions = new HashMap<>();
        for (VroomField job : request.get("jobs").elements()) {
            if (job.get("id").isAbsent() || !job.get("id").json().isValueNode()) {
                throw job.get("id").wrong("each job a number");
            }
            String id = job.get("id").json().asText();
            visits.add(new Visit(id, job.get("location"), job.get("location_index"), job));
            if (!job.get("description").isAbsent()) {
                descriptions.put(
                        id, List.of(List.of(job.get("description").json().asText())));
            }
        }
        visits.addAll(ends);
        draft.stops().setGeographic(true);
        for (Visit visit : visits) {
            double[] place = visit.location.pair("[longitude, latitude]");
            draft.stops().add(visit.id, "", place[0], place[1], 0);
        }
        draft.stops()
                .setExtraColumns(
                        descriptions.isEmpty()
                                ? ExtraColumns.NONE
                                : new ExtraColumns(List.of("description"), descriptions, List.of()));
        VehicleDraft first = drafts.get(0);
        if (vehicles.size() == 1) {
            draft.ordering().setStart(first.start);
            draft.ordering().setEnd(Objects.equals(first.start, first.end) ? null : first.end);
            draft.ordering().setRoundTrip(first.roundTrip);
            draft.ordering().setInitialTour(VroomFleet.stepsOf(vehicle, first));
        } else {
            draft.fleet().setVehicles(drafts);
        }
        return firstJob;
    }

    private VroomSetups readSetups() {
        List<VroomSetups.Task> tasks = visits.stream()
                .map(visit -> visit.isDepot()
                        ? new VroomSetups.Task(visit.place(), 0, List.of(), true)
                        : new VroomSetups.Task(
                                visit.place(),
                                visit.owner.forTypeOf(vehicle, "setup").numberOr(0),
                                windowsOf(visit.owner),
                                false))
                .toList();
        // Only a matrix can charge the setup of a job at the start when the vehicle comes back to it.
        return new VroomSetups(
                tasks,
                depot -> hasMatrix()
                        && drafts.stream().anyMatch(own -> Objects.equals(own.start, depots.get(depot.place()))));
    }

    private boolean hasMatrix() {
        return !options.isReplaced()
                && (!request.get("matrices").json().isEmpty()
                        || !request.get("matrix").isAbsent());
    }

    private void readTimes(VroomSetups setups) {
        boolean areShared = setups.areShared();
        for (int stop = 0; stop < visits.size(); stop++) {
            Visit visit = visits.get(stop);
            if (!visit.isDepot()) {
                double service = setups.ownSetup(stop)
                        + visit.owner.forTypeOf(vehicle, "service").numberOr(0);
                draft.times().set(stop, service == 0 && !areShared ? Double.NaN : service, setups.windows(stop));
            }
        }
        for (int index = 0; index < vehicles.size(); index++) {
            readShift(vehicles.get(index), drafts.get(index));
        }
        VehicleDraft first = drafts.get(0);
        if (vehicles.size() == 1) {
            draft.times().setDeparture(first.departure);
            draft.times().setFinishBy(Objects.requireNonNullElse(first.finishBy, Double.POSITIVE_INFINITY));
            draft.times().setBreaks(Objects.requireNonNullElse(first.breaks, List.of()));
        }
    }

    private static void readShift(VroomField own, VehicleDraft into) {
        double[] shift = own.get("time_window").pair("[start, end]");
        into.departure = Double.isNaN(shift[0]) ? null : shift[0];
        into.finishBy = Double.isNaN(shift[1]) ? null : shift[1];
        into.breaks = own.get("breaks").isAbsent()
                ? null
                : own.get("breaks").elements().stream()
                        .map(VroomRequest::breakOf)
                        .sorted(Comparator.comparingDouble(Shift.Break::earliest)
                                .thenComparingDouble(Shift.Break::latest))
                        .toList();
    }

    private static List<Window> windowsOf(VroomField owner) {
        return owner.get("time_windows").elements().stream()
                .map(window -> {
                    if (window.isAbsent()) {
                        throw window.wrong("[start, end]");
                    }
                    double[] ends = window.pair("[start, end]");
                    return new Window(ends[0], ends[1]);
                })
                .sorted(Comparator.comparingDouble(Window::earliest))
                .toList();
    }

    private static Shift.Break breakOf(VroomField rest) {
        List<Window> windows = windowsOf(rest);
        if (windows.isEmpty()) {
            throw rest.get("time_windows").wrong("the break a window in which it may begin");
        }
        return new Shift.Break(
                rest.get("service").numberOr(0),
                windows.get(0).earliest(),
                windows.get(0).latest());
    }

    private void readMatrix(VroomSetups setups) {
        VroomField matrices =
                request.get("matrices").get(vehicle.get("profile").json().asText("car"));
        VroomField durations = matrices.get("durations").or(request.get("matrix"));
        if (!hasMatrix()) {
            if (setups.areShared()) {
                setups.keepTogether(draft);
            }
            return;
        }
        VroomField costs = matrices.get("costs");
        VroomField chosen = options.measure() == Measure.DISTANCE
                ? matrices.get("distances")
                : options.measure() == Measure.TIME ? durations : costs.or(durations);
        if (chosen.isAbsent()) {
            throw (options.measure() == Measure.DISTANCE ? chosen : matrices.get("durations"))
                    .wrong("a matrix for the vehicle's profile");
        }
        boolean isTime = chosen.equals(durations);
        if ((!isTime || setups.areShared())
                && !durations.isAbsent()
                && draft.times().hasAny()) {
            double[][] seconds = secondsOf(durations);
            setups.addTo(seconds);
            setups.warnOfFixedOrder(draft);
            draft.costs().setDurations(seconds);
            draft.costs().noteUnitOfDurations();
        } else if ((chosen.equals(costs) || setups.areShared()) && draft.times().hasAny()) {
            throw matrices.get("durations").wrong("the durations too, since the jobs have times");
        }
        draft.costs().setMatrix(isTime ? secondsOf(durations) : legsOf(chosen));
        draft.costs().setUnit(chosen.equals(costs) ? null : isTime ? CostUnit.SECONDS : CostUnit.METRES);
    }

    private double[][] legsOf(VroomField matrix) {
        double[][] legs =
                Matrices.readPart(matrix.json(), rows(matrix.elements().size()), draft, options);
        IntStream.range(0, legs.length)
                .filter(stop -> visits.get(stop).isAnywhere)
                .forEach(stop -> Arrays.fill(legs[stop], 0));
        return legs;
    }

    private double[][] secondsOf(VroomField durations) {
        double speed = VroomFleet.speedFactor(vehicle);
        double[][] seconds = legsOf(durations);
        for (double[] row : seconds) {
            Arrays.setAll(row, to -> row[to] / speed);
        }
        return seconds;
    }

    private int[] rows(int size) {
        return visits.stream()
                .mapToInt(visit -> {
                    if (!visit.index.json().isInt() || visit.index.number() < 0 || visit.index.number() >= size) {
                        throw visit.index.wrong("a row of the matrix, from 0 to " + (size - 1));
                    }
                    return visit.index.json().asInt();
                })
                .toArray();
    }
}
