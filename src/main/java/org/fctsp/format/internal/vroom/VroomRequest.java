package org.fctsp.format.internal.vroom;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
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

    public static RequestDraft read(JsonNode json, MatrixOptions options, Limits limits) {
        RequestDraft draft = new RequestDraft(limits);
        VroomRequest reader = new VroomRequest(json, draft);
        reader.readStops();
        reader.readTimes();
        reader.readMatrix(options);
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
        boolean endsAtAJob = draft.ordering().end() == null
                && Boolean.FALSE.equals(draft.ordering().roundTrip());
        for (int stop = 0; stop < visits.size(); stop++) {
            Visit visit = visits.get(stop);
            if (visit.owner.equals(vehicle)) {
                draft.times().set(stop, Double.NaN, Double.NaN, shift[1]);
                continue;
            }
            double setup = forVehicleType(visit.owner, "setup").numberOr(0);
            if (setup > 0 && visitsByPlace.getOrDefault(visit.place(), 0L) > 1) {
                throw visit.owner
                        .get("setup")
                        .unsupported("The setup of a job that shares its place", "add it to one job's service");
            }
            double service = setup + forVehicleType(visit.owner, "service").numberOr(0);
            List<VroomField> windows = visit.owner.get("time_windows").elements();
            double[] window = windows.isEmpty()
                    ? new double[] {Double.NaN, Double.NaN}
                    : windows.get(0).pair("[start, end]");
            // With no end to be late at, each job must itself be done within the shift.
            boolean shiftBinds = endsAtAJob && !Double.isNaN(shift[1]) && !(window[1] <= shift[1] - service);
            draft.times()
                    .set(
                            stop,
                            service == 0 ? Double.NaN : service,
                            window[0],
                            shiftBinds ? shift[1] - service : window[1]);
        }
        draft.times().setDeparture(Double.isNaN(shift[0]) ? null : shift[0]);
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
        if (chosen.equals(costs) && draft.times().hasAny()) {
            throw costs.unsupported("Custom costs together with times", "remove them, or give --cost time");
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
