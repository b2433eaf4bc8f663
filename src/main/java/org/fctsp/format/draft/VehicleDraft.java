package org.fctsp.format.draft;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.Objects;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** A vehicle as it was read. A field that is null takes the request's own value. */
public final class VehicleDraft {
    public String id;
    public @Nullable String start;
    public @Nullable String end;
    public @Nullable Boolean roundTrip;
    public @Nullable Double departure;
    public @Nullable Double finishBy;
    public @Nullable List<Shift.Break> breaks;
    public @Nullable List<Double> capacity;
    public @Nullable Double fixedCost;

    public VehicleDraft(String id) {
        this.id = id;
    }

    boolean hasDeadlines() {
        return finishBy != null || (breaks != null && !breaks.isEmpty());
    }

    /** The defaults have every field of the shift and the load. */
    Vehicle toVehicle(int index, Stops stops, VehicleDraft defaults) {
        try {
            return new Vehicle(
                    Shape.of(
                            stops,
                            start == null ? defaults.start : start,
                            end == null ? defaults.end : end,
                            roundTrip == null ? defaults.roundTrip : roundTrip,
                            List.of()),
                    new Shift(
                            or(departure, defaults.departure),
                            or(finishBy, defaults.finishBy),
                            or(breaks, defaults.breaks)),
                    or(capacity, defaults.capacity),
                    or(fixedCost, defaults.fixedCost));
        } catch (RequestException fault) {
            throw !gives(fault.path())
                    ? fault
                    : new RequestException(
                            fault.code(),
                            "/vehicles/" + index + fault.path(),
                            "Vehicle " + quote(id) + ": " + fault.getMessage());
        }
    }

    private static <T> T or(@Nullable T own, @Nullable T fallback) {
        return own != null ? own : Objects.requireNonNull(fallback);
    }

    private boolean gives(String path) {
        return switch (path.split("/", -1)[1]) {
            case "start" -> start != null;
            case "end" -> end != null || start != null;
            case "departure" -> departure != null;
            case "finishBy" -> finishBy != null;
            case "breaks" -> breaks != null;
            case "capacity" -> capacity != null;
            default -> fixedCost != null;
        };
    }
}
