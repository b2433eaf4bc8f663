package org.fctsp.solver.network;

import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;

/** Points in space whose straight-line distances rank legs as their metric does, or nearly so for MANHATTAN. */
public final class Points {
    final Metric metric;
    /** Three values a point. On a sphere they are a unit vector, turned so that x and y map the area in use. */
    final double[] xyz;

    private Points(Metric metric, double[] xyz) {
        this.metric = metric;
        this.xyz = xyz;
    }

    static Points of(Coordinates coordinates, int count) {
        Metric metric = coordinates.metric();
        double[] xyz = new double[3 * count];
        for (int stop = 0; stop < count; stop++) {
            double x = coordinates.x(stop);
            double y = coordinates.y(stop);
            if (metric.isSpherical()) {
                double lat = metric.radians(metric == Metric.HAVERSINE ? y : x);
                double lon = metric.radians(metric == Metric.HAVERSINE ? x : y);
                xyz[3 * stop] = Math.cos(lat) * Math.cos(lon);
                xyz[3 * stop + 1] = Math.cos(lat) * Math.sin(lon);
                xyz[3 * stop + 2] = Math.sin(lat);
            } else {
                xyz[3 * stop] = x;
                xyz[3 * stop + 1] = y;
            }
        }
        Points points = new Points(metric, xyz);
        if (metric.isSpherical()) {
            points.turnMeanToPole(0, 1);
            points.turnMeanToPole(2, 0);
        }
        return points;
    }

    /** Rotates in the plane of two axes until the mean has no component along the second. */
    private void turnMeanToPole(int kept, int cleared) {
        double along = 0;
        double across = 0;
        for (int i = 0; i < xyz.length; i += 3) {
            along += xyz[i + kept];
            across += xyz[i + cleared];
        }
        double angle = Math.atan2(across, along);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < xyz.length; i += 3) {
            double before = xyz[i + kept];
            xyz[i + kept] = cos * before + sin * xyz[i + cleared];
            xyz[i + cleared] = cos * xyz[i + cleared] - sin * before;
        }
    }

    Points select(int[] chosen) {
        double[] selected = new double[3 * chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            System.arraycopy(xyz, 3 * chosen[i], selected, 3 * i, 3);
        }
        return new Points(metric, selected);
    }

    /** The mean of each of the first so many groups, which leaves out the free node's. */
    Points centres(Groups groups, int count) {
        double[] centres = new double[3 * count];
        for (int i = 0; i < xyz.length; i++) {
            int group = groups.of(i / 3);
            centres[3 * group + i % 3] += xyz[i] / groups.size(group);
        }
        return new Points(metric, centres);
    }

    int count() {
        return xyz.length / 3;
    }

    double least(int axis) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = axis; i < xyz.length; i += 3) {
            least = Math.min(least, xyz[i]);
        }
        return least;
    }

    /** The longest side of the box around the points. */
    double extent() {
        double extent = 0;
        for (int axis = 0; axis < 3; axis++) {
            double least = least(axis);
            for (int i = axis; i < xyz.length; i += 3) {
                extent = Math.max(extent, xyz[i] - least);
            }
        }
        return extent;
    }

    /** A cost that no leg exceeds. */
    double costBound() {
        return 2 + (metric.isSpherical() ? 3 * Metric.TSPLIB_EARTH_METRES : 2) * extent();
    }

    boolean isEuclidean() {
        return metric == Metric.EUCLIDEAN
                || metric == Metric.EUC_2D
                || metric == Metric.CEIL_2D
                || metric == Metric.FLOOR_2D;
    }

    /** What to add to a distance before its fraction is dropped. */
    double rounding() {
        return metric == Metric.CEIL_2D ? 1 - 1e-9 : metric == Metric.FLOOR_2D ? 0 : 0.5;
    }

    /** The cost of a leg times the scale, as a whole number. */
    long cost(int from, int to, double scale) {
        double dx = xyz[3 * from] - xyz[3 * to];
        double dy = xyz[3 * from + 1] - xyz[3 * to + 1];
        if (isEuclidean()) {
            return (long) (Math.sqrt(dx * dx + dy * dy) * scale + rounding());
        }
        return (long) (rarerCost(dx, dy, xyz[3 * from + 2] - xyz[3 * to + 2]) * scale + 0.5);
    }

    private double rarerCost(double dx, double dy, double dz) {
        if (!metric.isSpherical()) {
            return metric.cost(dx, dy, 0, 0);
        }
        double square = dx * dx + dy * dy + dz * dz;
        double chord = Math.sqrt(square);
        // The series is exact to double precision below 60 km, and far quicker than asin.
        double arc = square < 1e-4
                ? chord * (1 + square * (1.0 / 24 + square * (3.0 / 640)))
                : 2 * Math.asin(Math.min(1, chord / 2));
        if (metric == Metric.HAVERSINE) {
            return Metric.EARTH_METRES * arc;
        }
        return Math.floor(
                (metric == Metric.GEO ? Metric.TSPLIB_EARTH_KILOMETRES : Metric.TSPLIB_EARTH_METRES) * arc + 1);
    }
}
