package org.fctsp.files.vroom;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.draft.DrivingTerms;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;

/** Reads what tells a VROOM request's vehicles apart, besides their ends, shifts and capacities. */
record VroomFleet(List<VroomField> vehicles, List<VehicleDraft> drafts, RequestDraft draft) {

    static double perHour(VroomField vehicle) {
        return vehicle.get("costs").get("per_hour").numberOr(DrivingTerms.SECONDS_PER_HOUR);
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

    /** The draft must have any matrix that the request has. */
    void readCosts() {
        VroomField first = vehicles.get(0);
        if (!(perHour(first) > 0)) {
            throw first.get("costs").get("per_hour").wrong("a number above 0");
        }
        boolean hasMatrix = draft.costs().hasMatrix();
        draft.costs()
                .setTerms(new DrivingTerms(
                        first.get("profile").json().asText("car"),
                        hasMatrix ? 1 : speedFactor(first),
                        hasMatrix && draft.costs().unit() == null ? Double.NaN : perHour(first)));
        if (first.get("costs").get("per_task_hour").numberOr(0) != 0) {
            draft.warn("The 'per_task_hour' is not used, and the cost is that of the driving alone.");
        }
        for (int index = 0; index < vehicles.size(); index++) {
            VroomField fixed = vehicles.get(index).get("costs").get("fixed");
            drafts.get(index).fixedCost = fixed.isAbsent() ? null : fixed.number();
        }
    }

    static double speedFactor(VroomField vehicle) {
        VroomField factor = vehicle.get("speed_factor");
        if (!(factor.numberOr(1) > 0)) {
            throw factor.wrong("a number above 0");
        }
        return factor.numberOr(1);
    }
}
