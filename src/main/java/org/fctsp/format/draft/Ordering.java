package org.fctsp.format.draft;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.Names;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Shape;
import org.jspecify.annotations.Nullable;

/** What a request says of the order of its stops, by their ids and labels. */
public final class Ordering {
    private @Nullable String start;
    private @Nullable String end;
    private @Nullable Boolean roundTrip;
    private List<String> clusterOrder = List.of();
    private List<Precedence.Rule> precedence = List.of();
    private List<String> initialTour = List.of();

    Ordering() {}

    public @Nullable String start() {
        return start;
    }

    public void setStart(@Nullable String value) {
        start = value;
    }

    public @Nullable String end() {
        return end;
    }

    public void setEnd(@Nullable String value) {
        end = value;
    }

    public @Nullable Boolean roundTrip() {
        return roundTrip;
    }

    public void setRoundTrip(@Nullable Boolean value) {
        roundTrip = value;
    }

    public List<String> clusterOrder() {
        return clusterOrder;
    }

    public void setClusterOrder(List<String> value) {
        clusterOrder = value;
    }

    public List<Precedence.Rule> precedence() {
        return precedence;
    }

    public void setPrecedence(List<Precedence.Rule> value) {
        precedence = value;
    }

    public void setInitialTour(List<String> value) {
        initialTour = value;
    }

    public boolean isRoundTrip() {
        return roundTrip == null ? end == null || end.equals(start) : roundTrip;
    }

    Shape toShape(Stops stops) {
        return Shape.of(stops, start, end, roundTrip, clusterOrder);
    }

    @Nullable
    Precedence toPrecedence(Stops stops, Shape shape, @Nullable Fleet fleet) {
        return precedence.isEmpty()
                ? null
                : fleet == null
                        ? new Precedence(stops, shape, precedence)
                        : Precedence.ofFleet(stops, fleet, precedence);
    }

    /** An earlier tour may name stops that have been served or cancelled since. */
    public void dropStaleStops(List<String> ids, Consumer<String> warnings) {
        Set<String> known = initialTour.isEmpty() ? Set.of() : Set.copyOf(ids);
        List<String> gone =
                initialTour.stream().filter(stop -> !known.contains(stop)).toList();
        if (!gone.isEmpty()) {
            warnings.accept("The initial tour is used without " + Names.of(gone) + ", which the stops do not include.");
            initialTour = initialTour.stream().filter(known::contains).toList();
        }
    }

    List<Integer> toInitialTour(Stops stops) {
        return IntStream.range(0, initialTour.size())
                .mapToObj(at -> stops.require(initialTour.get(at), "/initialTour/" + at))
                .toList();
    }

    void check(Doubts doubts) {
        if (end != null && end.equals(start) && Boolean.FALSE.equals(roundTrip)) {
            doubts.raise(
                    "/roundTrip",
                    "The end is the start but roundTrip is false, so the leg back would not be counted; leave out one of the two.");
        }
    }
}
