package org.fctsp.api;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Shift;

/**
 * One vehicle of a fleet. It is immutable: each method gives a new vehicle. What it does not set, it takes from the {@link
 * RequestBuilder}'s method of the same name.
 */
public final class Vehicle {
    private final String id;
    private final Consumer<VehicleDraft> settings;

    private Vehicle(String id, Consumer<VehicleDraft> settings) {
        this.id = id;
        this.settings = settings;
    }

    public static Vehicle of(String id) {
        return new Vehicle(Objects.requireNonNull(id, "id"), draft -> {});
    }

    /** Its first stop. */
    public Vehicle start(String stopId) {
        return with(draft -> draft.start = stopId);
    }

    /** Its last stop. */
    public Vehicle end(String stopId) {
        return with(draft -> draft.end = stopId);
    }

    /** Whether to count the leg back. */
    public Vehicle roundTrip(boolean value) {
        return with(draft -> draft.roundTrip = value);
    }

    /** When it is at its start, by the time of day. */
    public Vehicle departure(LocalTime time) {
        return departure(time.toNanoOfDay() / 1e9);
    }

    /** When it is at its start, in seconds on your own clock. */
    public Vehicle departure(double seconds) {
        return with(draft -> draft.departure = seconds);
    }

    /** When its route should end, by the time of day. */
    public Vehicle finishBy(LocalTime time) {
        return finishBy(time.toNanoOfDay() / 1e9);
    }

    /** When its route should end, in seconds on the departure's clock. */
    public Vehicle finishBy(double seconds) {
        return with(draft -> draft.finishBy = seconds);
    }

    /** Adds a break that begins within the window. Its own breaks take the place of the request's. */
    public Vehicle addBreak(Duration length, Window begins) {
        Shift.Break rest = RequestBuilder.breakOf(length, begins);
        return with(draft ->
                draft.breaks = Stream.concat(Stream.ofNullable(draft.breaks).flatMap(List::stream), Stream.of(rest))
                        .toList());
    }

    /** Frees it from the request's breaks. */
    public Vehicle withoutBreaks() {
        return with(draft -> draft.breaks = List.of());
    }

    /** What it carries: one amount, or one of each kind. With none, it has no limit. */
    public Vehicle capacity(double... amounts) {
        List<Double> copy = DoubleStream.of(amounts).boxed().toList();
        return with(draft -> draft.capacity = copy);
    }

    /** What it costs to use it at all. */
    public Vehicle fixedCost(double cost) {
        return with(draft -> draft.fixedCost = cost);
    }

    private Vehicle with(Consumer<VehicleDraft> setting) {
        return new Vehicle(id, settings.andThen(setting));
    }

    VehicleDraft toDraft() {
        VehicleDraft draft = new VehicleDraft(id);
        settings.accept(draft);
        return draft;
    }
}
