package org.fctsp.format.internal.vroom;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fctsp.format.CostUnit;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.matrix.Matrices;
import org.fctsp.format.internal.matrix.MatrixOptions;
import org.fctsp.format.internal.matrix.Measure;
import org.fctsp.problem.Shift;
import org.fctsp.problem.Window;

/** Reads a VROOM request that has one vehicle. Its ends become the stops "start" and "end". */
public final class VroomRequest {
    /** @param index the place's row in the request's own matrix */
    private record Visit(String id, VroomField location, VroomField index, VroomField owner) {
        JsonNode place() {
            return index.or(location).json();
        }
    }

    private final VroomField request;
    private final VroomField vehicle;
    private final List<Visit> visits = new ArrayList<>();
    private final RequestDraft draft;

    private VroomRequest(JsonNode json, RequestDraft draft) {
        this.draft = draft;
        request = new VroomField(json, "");
        vehicle = VroomConstraints.check(request, draft::warn);
    }

    public static RequestDraft read(JsonNode json, MatrixOptions options, boolean optional, Limits limits) {
        RequestDraft draft = new RequestDraft(limits);
        VroomRequest reader = new VroomRequest(json, draft);
        reader.readStops();
        reader.readTimes();
        reader.readMatrix(options);
        VroomCargo cargo = new VroomCargo(
                reader.vehicle,
                reader.request.get("jobs").elements(),
                draft.ordering().start() == null ? 0 : 1,
                draft);
        cargo.readPriorities(optional);
        cargo.readLoads();
        return draft;
    }

    private void readStops() {
        Visit start = new Visit("start", vehicle.get("start"), vehicle.get("start_index"), vehicle);
        Visit end = new Visit("end", vehicle.get("end"), vehicle.get("end_index"), vehicle);
        boolean hasStart = !start.index.or(start.location).isAbsent();
        boolean hasEnd = !end.index.or(end.location).isAbsent();
        if (!hasStart && !hasEnd) {
            throw start.location.wrong("the vehicle a start, an end or both");
        }
        boolean roundTrip = start.place().equals(end.place());
        draft.ordering().setRoundTrip(roundTrip);
        if (hasStart) {
            visits.add(start);
            draft.ordering().setStart(start.id);
        }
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
        if (hasEnd && !roundTrip) {
            visits.add(end);
            draft.ordering().setEnd(end.id);
        }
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
        draft.ordering()
                .setInitialTour(vehicle.get("steps").elements().stream()
                        .map(step -> step.get("id").or(step.get("type")).json().asText())
                        .filter(id -> !(roundTrip && id.equals(end.id)))
                        .toList());
    }

    private void readTimes() {
        double[] shift = vehicle.get("time_window").pair("[start, end]");
        Map<JsonNode, Long> visitsByPlace =
                visits.stream().collect(Collectors.groupingBy(Visit::place, Collectors.counting()));

        for (int stop = 0; stop < visits.size(); stop++) {
            Visit visit = visits.get(stop);
            if (visit.owner.equals(vehicle)) {
                continue;
            }
            double setup = forVehicleType(visit.owner, "setup").numberOr(0);
            if (setup > 0 && visitsByPlace.getOrDefault(visit.place(), 0L) > 1) {
                throw visit.owner
                        .get("setup")
                        .unsupported("The setup of a job that shares its place", "add it to one job's service");
            }
            double service = setup + forVehicleType(visit.owner, "service").numberOr(0);
            draft.times().set(stop, service == 0 ? Double.NaN : service, windowsOf(visit.owner));
        }
        draft.times().setDeparture(Double.isNaN(shift[0]) ? null : shift[0]);
        draft.times().setFinishBy(Double.isNaN(shift[1]) ? Double.POSITIVE_INFINITY : shift[1]);
        draft.times()
                .setBreaks(vehicle.get("breaks").elements().stream()
                        .map(VroomRequest::breakOf)
                        .toList());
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

    private VroomField forVehicleType(VroomField job, String name) {
        return job.get(name + "_per_type")
                .get(vehicle.get("type").json().asText())
                .or(job.get(name));
    }

    private void readMatrix(MatrixOptions options) {
        VroomField all = request.get("matrices");
        VroomField matrices = all.get(vehicle.get("profile").json().asText("car"));
        VroomField durations = matrices.get("durations").or(request.get("matrix"));
        VroomField factor = vehicle.get("speed_factor");
        if (all.json().isEmpty() && durations.isAbsent()) {
            if (draft.times().hasAny() && factor.numberOr(1) != 1) {
                throw factor.unsupported("A speed_factor with no matrix", "remove it, and give --speed");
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
        if (!chosen.equals(durations) && !durations.isAbsent() && draft.times().hasAny()) {
            draft.costs().setDurations(secondsOf(durations, factor, options));
        } else if (chosen.equals(costs) && draft.times().hasAny()) {
            throw matrices.get("durations").wrong("the durations too, since the jobs have times");
        }
        draft.costs()
                .setMatrix(
                        Matrices.readPart(chosen.json(), rows(chosen.elements().size()), draft, options));
        draft.costs()
                .setUnit(chosen.equals(costs) ? null : chosen.equals(durations) ? CostUnit.SECONDS : CostUnit.METRES);
        if (chosen.equals(durations) && draft.times().hasAny() && !factor.isAbsent()) {
            draft.times().setSpeed(factor.number());
        }
    }

    private double[][] secondsOf(VroomField durations, VroomField factor, MatrixOptions options) {
        double speed = factor.numberOr(1);
        if (speed <= 0) {
            throw factor.wrong("a number above 0");
        }
        double[][] seconds =
                Matrices.readPart(durations.json(), rows(durations.elements().size()), draft, options);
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
