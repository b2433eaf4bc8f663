package org.fctsp.problem;

import java.util.stream.IntStream;

/** A cost for every ordered pair of stops. The diagonal is ignored. */
public final class CostMatrix implements Costs {
    private final double[][] rows;
    private boolean symmetric = true;
    private boolean forbidsLegs;
    private double largest;

    /** Takes over the rows, in which {@link #FORBIDDEN} forbids a leg. */
    public CostMatrix(double[][] rows) {
        this.rows = rows;
        for (int from = 0; from < rows.length; from++) {
            if (rows[from].length != rows.length) {
                throw RequestException.invalid(
                        "/matrix/" + from,
                        "The matrix row has " + rows[from].length + " costs; give " + rows.length + ", one per stop.");
            }
        }
        for (int from = 0; from < rows.length; from++) {
            rows[from][from] = 0;
            for (int to = 0; to < rows.length; to++) {
                survey(from, to);
            }
        }
    }

    private void survey(int from, int to) {
        double cost = rows[from][to];
        if (cost == FORBIDDEN) {
            forbidsLegs = true;
        } else if (cost >= 0 && cost <= LARGEST) {
            largest = Math.max(largest, cost);
        } else {
            throw RequestException.invalid(
                    "/matrix/" + from + "/" + to,
                    "The cost is " + cost + "; give a number from 0 to 1e100, or null to forbid the leg.");
        }
        symmetric = symmetric && cost == rows[to][from];
    }

    /** The other costs, with each leg forbidden that is forbidden here. */
    public Costs forbidSameLegsIn(Costs other) {
        if (IntStream.range(0, rows.length)
                .allMatch(from -> IntStream.range(0, rows.length)
                        .allMatch(to -> rows[from][to] != FORBIDDEN || other.cost(from, to) == FORBIDDEN))) {
            return other;
        }
        double[][] both = new double[rows.length][rows.length];
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < rows.length; to++) {
                both[from][to] = rows[from][to] == FORBIDDEN ? FORBIDDEN : other.cost(from, to);
            }
        }
        return new CostMatrix(both);
    }

    public int size() {
        return rows.length;
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    public boolean forbidsLegs() {
        return forbidsLegs;
    }

    /** The cost of the costliest leg that is allowed. */
    public double largest() {
        return largest;
    }

    @Override
    public double cost(int from, int to) {
        return rows[from][to];
    }
}
