package org.fctsp.api;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.fctsp.problem.Window;
import org.jspecify.annotations.Nullable;

/** A place to visit. It is immutable: each method gives a new stop. {@link RequestBuilder#build} checks the values. */
public final class Stop {
    enum Place {
        NONE,
        PLANE,
        GLOBE
    }

    private static final Times NO_TIMES = new Times(null, null, null, List.of());
    private static final Load NO_LOAD = new Load(List.of(), null, null);

    final String id;
    final Position position;
    final String cluster;
    final Times times;
    final Load load;

    /** The location is null if it is the id. */
    record Position(
            Place place, double x, double y, @Nullable String location) {}

    /** In seconds; null where none was given. */
    record Times(
            @Nullable Double service,
            @Nullable Double earliest,
            @Nullable Double latest,
            List<Window> windows) {}

    /** The priority is null if the stop is required, and the vehicles if any may serve it. */
    record Load(
            List<Double> demand,
            @Nullable Integer priority,
            @Nullable List<String> vehicles) {}

    private Stop(String id, Position position, String cluster, Times times, Load load) {
        this.id = Objects.requireNonNull(id, "id");
        this.position = position;
        this.cluster = Objects.requireNonNull(cluster, "cluster");
        this.times = times;
        this.load = load;
    }

    /** A stop on the globe, in degrees. With no matrix, costs are metres in a straight line. */
    public static Stop latLon(String id, double lat, double lon) {
        return new Stop(id, new Position(Place.GLOBE, lon, lat, null), "", NO_TIMES, NO_LOAD);
    }

    /** A stop on a plane. */
    public static Stop xy(String id, double x, double y) {
        return new Stop(id, new Position(Place.PLANE, x, y, null), "", NO_TIMES, NO_LOAD);
    }

    /** A stop with no coordinates, for a request that has a {@linkplain RequestBuilder#matrix matrix}. */
    public static Stop of(String id) {
        return new Stop(id, new Position(Place.NONE, Double.NaN, Double.NaN, null), "", NO_TIMES, NO_LOAD);
    }

    /** Its label in a {@linkplain RequestBuilder#costs stored matrix}. The default is its id. */
    public Stop at(String location) {
        return new Stop(id, new Position(position.place, position.x, position.y, location), cluster, times, load);
    }

    /** Puts it in a cluster. A stop in none, or in "", may come between any two clusters. */
    public Stop inCluster(String label) {
        return new Stop(id, position, label, times, load);
    }

    /** The time spent at the stop. */
    public Stop service(Duration time) {
        return with(new Times(time.getSeconds() + time.getNano() / 1e9, times.earliest, times.latest, times.windows));
    }

    /** When service should begin, on a clock that counts from midnight. */
    public Stop window(LocalTime earliest, LocalTime latest) {
        return earliest(earliest.toNanoOfDay() / 1e9).latest(latest.toNanoOfDay() / 1e9);
    }

    /** When service may begin, in seconds on the clock of {@link RequestBuilder#departure(double)}. */
    public Stop earliest(double seconds) {
        return with(new Times(times.service, seconds, times.latest, times.windows));
    }

    /** When service should have begun, in seconds on the clock of {@link RequestBuilder#departure(double)}. */
    public Stop latest(double seconds) {
        return with(new Times(times.service, times.earliest, seconds, times.windows));
    }

    /** Several windows, in order and apart, in place of {@link #earliest} and {@link #latest}. */
    public Stop windows(Window... windows) {
        return with(new Times(times.service, times.earliest, times.latest, List.of(windows)));
    }

    /** What it needs carried: one amount, or one of each kind that the {@linkplain RequestBuilder#capacity capacity} has. */
    public Stop demand(double... amounts) {
        return with(new Load(DoubleStream.of(amounts).boxed().toList(), load.priority, load.vehicles));
    }

    /** Lets it be left out if it does not fit, with a priority of 1. */
    public Stop optional() {
        return optional(1);
    }

    /** Lets it be left out if it does not fit. The plan that loses the least priority is the better. */
    public Stop optional(int priority) {
        return with(new Load(load.demand, priority, load.vehicles));
    }

    /** Lets only these {@linkplain RequestBuilder#vehicle vehicles} serve it. */
    public Stop vehicles(String... ids) {
        return with(new Load(load.demand, load.priority, List.of(ids)));
    }

    private Stop with(Times newTimes) {
        return new Stop(id, position, cluster, newTimes, load);
    }

    private Stop with(Load newLoad) {
        return new Stop(id, position, cluster, times, newLoad);
    }
}
