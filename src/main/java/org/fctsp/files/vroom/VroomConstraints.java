package org.fctsp.files.vroom;

import static org.fctsp.problem.RequestException.quote;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Lookalikes;
import org.fctsp.problem.Names;

/** Refuses by name what a VROOM request asks that could change its tour and that we cannot honour. */
final class VroomConstraints {
    private static final Set<String> REQUEST_FIELDS =
            Set.of("jobs", "vehicles", "shipments", "matrices", "matrix", "options", "id");
    private static final Set<String> JOB_FIELDS = Set.of(
            "id",
            "description",
            "location",
            "location_index",
            "setup",
            "service",
            "setup_per_type",
            "service_per_type",
            "amount",
            "delivery",
            "pickup",
            "skills",
            "priority",
            "time_windows");
    private static final Set<String> VEHICLE_FIELDS = Set.of(
            "id",
            "profile",
            "description",
            "start",
            "start_index",
            "end",
            "end_index",
            "costs",
            "type",
            "time_window",
            "breaks",
            "speed_factor",
            "steps",
            "capacity",
            "skills",
            "max_tasks",
            "max_travel_time",
            "max_distance");
    private static final Set<String> BREAK_FIELDS = Set.of("id", "description", "time_windows", "service", "max_load");
    private static final Set<String> COST_FIELDS = Set.of("fixed", "per_hour", "per_task_hour", "per_km");

    private VroomConstraints() {}

    /** Returns the vehicles, of which there is at least one. */
    static List<VroomField> check(VroomField request, Doubts doubts) {
        List<VroomField> vehicles = request.get("vehicles").elements();
        if (vehicles.isEmpty()) {
            throw request.get("vehicles").wrong("at least one vehicle");
        }
        List<VroomField> jobs = request.get("jobs").elements();
        if (!request.get("shipments").elements().isEmpty()) {
            throw request.get("shipments").unsupported("The shipments", "give only jobs");
        }
        vehicles.forEach(VroomConstraints::checkVehicle);
        if (vehicles.size() == 1) {
            checkAlone(vehicles.get(0), jobs, doubts::warn);
        } else {
            vehicles.forEach(vehicle -> checkAlike(vehicles.get(0), vehicle, jobs));
        }
        Set<String> ignored = new LinkedHashSet<>();
        noteOthers(request, REQUEST_FIELDS, ignored, doubts);
        for (VroomField vehicle : vehicles) {
            noteOthers(vehicle, VEHICLE_FIELDS, ignored, doubts);
            noteOthers(vehicle.get("costs"), COST_FIELDS, ignored, doubts);
            vehicle.get("breaks").elements().forEach(rest -> noteOthers(rest, BREAK_FIELDS, ignored, doubts));
        }
        jobs.forEach(job -> noteOthers(job, JOB_FIELDS, ignored, doubts));
        if (!ignored.isEmpty()) {
            doubts.warn("The fields " + Names.of(List.copyOf(ignored)) + " are ignored.");
        }
        return vehicles;
    }

    /** A fleet has one matrix, and a stop one service time. */
    private static void checkAlike(VroomField first, VroomField vehicle, List<VroomField> jobs) {
        if (!vehicle.get("profile")
                .json()
                .asText("car")
                .equals(first.get("profile").json().asText("car"))) {
            throw vehicle.get("profile")
                    .unsupported("A fleet with several profiles", "give every vehicle the same one");
        }
        if (vehicle.get("speed_factor").numberOr(1) != first.get("speed_factor").numberOr(1)) {
            throw vehicle.get("speed_factor")
                    .unsupported("A fleet with several speed factors", "give every vehicle the same one");
        }
        if (VroomFleet.perHour(vehicle) != VroomFleet.perHour(first)) {
            throw vehicle.get("costs")
                    .get("per_hour")
                    .unsupported("A fleet with several costs per_hour", "give every vehicle the same one");
        }
        if (vehicle.get("costs").get("per_task_hour").numberOr(0)
                != first.get("costs").get("per_task_hour").numberOr(0)) {
            throw vehicle.get("costs")
                    .get("per_task_hour")
                    .unsupported("A fleet with several costs per_task_hour", "give every vehicle the same one");
        }
        if (vehicle.get("type").json().equals(first.get("type").json())) {
            return;
        }
        for (VroomField job : jobs) {
            for (String time : List.of("setup", "service")) {
                if (job.forTypeOf(vehicle, time).numberOr(0)
                        != job.forTypeOf(first, time).numberOr(0)) {
                    throw job.get(time + "_per_type")
                            .unsupported("A " + time + " that depends on the vehicle", "give one for all");
                }
            }
        }
    }

    private static void checkVehicle(VroomField vehicle) {
        for (VroomField rest : vehicle.get("breaks").elements()) {
            if (!rest.get("max_load").isAbsent()) {
                throw rest.get("max_load").unsupported("A break's max_load", "remove it");
            }
            if (rest.get("time_windows").elements().size() > 1) {
                throw rest.get("time_windows").unsupported("The several time_windows of a break", "give one");
            }
        }
        for (String limit : List.of("max_travel_time", "max_distance")) {
            if (!vehicle.get(limit).isAbsent()) {
                throw vehicle.get(limit).unsupported("The " + limit, "remove it");
            }
        }
        if (vehicle.get("costs").get("per_km").numberOr(0) != 0) {
            throw vehicle.get("costs")
                    .get("per_km")
                    .unsupported("A cost per_km", "remove it, and give --cost distance for the shortest tour");
        }
    }

    private static void checkAlone(VroomField vehicle, List<VroomField> jobs, Consumer<String> warnings) {
        if (vehicle.get("max_tasks").numberOr(jobs.size()) < jobs.size()) {
            throw vehicle.get("max_tasks").unsupported("The max_tasks", "remove it, or give no more jobs than that");
        }

        jobs.forEach(job -> checkJob(job, vehicle));
        warnOfIdle(vehicle, warnings);
    }

    private static void checkJob(VroomField job, VroomField vehicle) {
        String name = "job " + quote(job.get("id").json().asText());
        for (VroomField skill : job.get("skills").elements()) {
            if (vehicle.get("skills").elements().stream()
                    .noneMatch(own -> own.json().equals(skill.json()))) {
                throw skill.unsupported(
                        "The skills of " + name + ", which the vehicle lacks,", "remove them, or the job");
            }
        }
    }

    private static void warnOfIdle(VroomField vehicle, Consumer<String> warnings) {
        List<String> idle = Stream.of("skills", "max_tasks")
                .filter(name -> !vehicle.get(name).isAbsent())
                .toList();
        if (!idle.isEmpty()) {
            warnings.accept("The vehicle's " + Names.of(idle)
                    + " cannot rule out any tour of these jobs, and so are not used.");
        }
    }

    /** VROOM passes over a field that it does not know. One that looks like a rule, and stands in place of it, is a doubt. */
    private static void noteOthers(VroomField object, Set<String> known, Set<String> ignored, Doubts doubts) {
        object.json()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !known.contains(name) && !object.get(name).isAbsent() && !ignored.contains(name))
                .forEach(name -> {
                    String meant = Lookalikes.of(name, new TreeSet<>(known));
                    if (meant == null || !object.get(meant).isAbsent()) {
                        ignored.add(name);
                    } else {
                        doubts.raise(
                                object.get(name).path(),
                                "The field " + quote(name) + " is not one of VROOM's there; did you mean '" + meant
                                        + "'?");
                    }
                });
    }
}
