package org.fctsp.format.internal.vroom;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Plain;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.draft.VehicleDraft;

/** Reads what tells a VROOM request's vehicles apart, besides their ends, shifts and capacities. */
record VroomFleet(List<VroomField> vehicles, List<VehicleDraft> drafts, RequestDraft draft) {
    private static final double SECONDS_PER_HOUR = 3600;

    static double perHour(VroomField vehicle) {
        return vehicle.get("costs").get("per_hour").numberOr(SECONDS_PER_HOUR);
    }

    /** The ids of the stops that it is to begin with. */
    static List<String> stepsOf(VroomField vehicle, VehicleDraft own) {
        return vehicle.get("steps").elements().stream()
                .map(step -> switch (step.get("type").json().asText()) {
                    case "start" -> own.start;
                    case "end" -> Objects.equals(own.start, own.end) ? null : own.end;
                    case "break" -> null;
                    default -> step.get("id").json().asText();
                })
                .filter(Objects::nonNull)
                .toList();
    }

    void readSteps() {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        for (int index = 0; index < vehicles.size(); index++) {
            routes.put(drafts.get(index).id, stepsOf(vehicles.get(index), drafts.get(index)));
        }
        draft.fleet().setInitialRoutes(routes);
    }

    /** A job may go to the vehicles that have all its skills. The jobs are the stops from a given one on. */
    void readSkills(List<VroomField> jobs, int firstStop, boolean optional) {
        List<Set<String>> skills = vehicles.stream().map(VroomFleet::skillsOf).toList();
        Map<Set<String>, List<String>> able = new HashMap<>();
        for (int job = 0; job < jobs.size(); job++) {
            Set<String> needed = skillsOf(jobs.get(job));
            List<String> ids = able.computeIfAbsent(
                    needed,
                    unused -> IntStream.range(0, vehicles.size())
                            .filter(vehicle -> skills.get(vehicle).containsAll(needed))
                            .mapToObj(vehicle -> drafts.get(vehicle).id)
                            .toList());
            if (ids.isEmpty() && !optional) {
                throw jobs.get(job)
                        .get("skills")
                        .unsupported(
                                "The skills of job "
                                        + quote(jobs.get(job).get("id").json().asText())
                                        + ", which no vehicle has together,",
                                "give them to a vehicle, or give --optional");
            }
            if (ids.size() < vehicles.size()) {
                draft.fleet().restrict(firstStop + job, ids);
            }
        }
    }

    private static Set<String> skillsOf(VroomField owner) {
        return owner.get("skills").elements().stream()
                .map(skill -> skill.json().asText())
                .collect(Collectors.toSet());
    }

    /** VROOM weighs fixed costs against the cost of an hour's driving, and we against the legs' own costs. The draft must have its matrix. */
    void readCosts() {
        double perHour = perHour(vehicles.get(0));
        if (!(perHour > 0)) {
            throw vehicles.get(0).get("costs").get("per_hour").wrong("a number above 0");
        }
        boolean isOwnCost = draft.costs().hasMatrix() && draft.costs().unit() == null;
        boolean isTime = draft.costs().unit() == CostUnit.SECONDS;
        double scale = isTime ? SECONDS_PER_HOUR / perHour : 1;
        if (perHour != SECONDS_PER_HOUR) {
            draft.warn(
                    isTime
                            ? "The cost is in seconds of driving; at the 'per_hour' of " + Plain.number(perHour, 9)
                                    + ", multiply it by " + Plain.number(1 / scale, 6) + " to get VROOM's."
                            : "The 'per_hour' is not used, since the costs are not durations.");
        }
        if (vehicles.get(0).get("costs").get("per_task_hour").numberOr(0) != 0) {
            draft.warn("The 'per_task_hour' is not used, and the cost is that of the driving alone.");
        }
        for (int index = 0; index < vehicles.size(); index++) {
            VroomField fixed = vehicles.get(index).get("costs").get("fixed");
            if (!fixed.isAbsent()) {
                drafts.get(index).fixedCost = scale * fixed.number();
            }
            if (fixed.numberOr(0) > 0 && !isTime && !isOwnCost) {
                draft.warn(
                        "The vehicles' fixed costs are added to the legs' costs as they stand; check that both are in one unit.");
            }
        }
    }
}
