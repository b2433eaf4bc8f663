package org.fctsp.problem;

/** Where the stops are. Costs are computed on demand, so memory is linear in the stops. */
public final class Coordinates implements Costs {
    private final Metric metric;
    private final double[] x;
    private final double[] y;

    /** Takes over the arrays. */
    public Coordinates(Metric metric, double[] x, double[] y) {
        this.metric = metric;
        this.x = x;
        this.y = y;
        boolean geographic = metric == Metric.HAVERSINE;
        for (int stop = 0; stop < x.length; stop++) {
            requireWithin(stop, geographic ? "lat" : "y", y[stop], geographic ? 90 : LARGEST);
            requireWithin(stop, geographic ? "lon" : "x", x[stop], geographic ? 180 : LARGEST);
        }
    }

    private static void requireWithin(int stop, String axis, double value, double bound) {
        if (!(Math.abs(value) <= bound)) {
            String range = bound == LARGEST ? "-1e100 to 1e100" : -(int) bound + " to " + (int) bound;
            String hint = axis.equals("lat") ? " Check that lat and lon are not swapped." : "";
            throw RequestException.invalid(
                    "/stops/" + stop + "/" + axis,
                    axis + " is " + value + "; give a number from " + range + "." + hint);
        }
    }

    public Metric metric() {
        return metric;
    }

    public double x(int stop) {
        return x[stop];
    }

    public double y(int stop) {
        return y[stop];
    }

    /** Across a map: the longitude in decimal degrees, or x on a plane. */
    public double east(int stop) {
        return isLatitudeFirst() ? Math.toDegrees(metric.radians(y[stop])) : x[stop];
    }

    /** Up a map: the latitude in decimal degrees, or y on a plane. */
    public double north(int stop) {
        return isLatitudeFirst() ? Math.toDegrees(metric.radians(x[stop])) : y[stop];
    }

    private boolean isLatitudeFirst() {
        return metric == Metric.GEO || metric == Metric.GEOM;
    }

    @Override
    public double cost(int from, int to) {
        return metric.cost(x[from], y[from], x[to], y[to]);
    }
}
