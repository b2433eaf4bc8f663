package org.fctsp.solver.proof.lp;

/**
 * Chooses the variable that enters the basis, by Harris's test with Fourer's long steps: it passes variables, which then go to their
 * other bounds, for as long as the leaving one stays out of its own.
 */
final class RatioTest {
    /** How far a reduced cost may have the wrong sign. */
    static final double TOLERANCE = 1e-9;

    private static final double MIN_PIVOT = 1e-7;
    private static final double MIN_SLOPE = 1e-6;

    /** Those that were passed come first. */
    int[] eligible = {};

    int passedCount;

    private final LinearProgram lp;
    // By place among the eligible: how far its reduced cost is from zero, and how fast it goes there.
    private double[] rooms = {};
    private double[] rates = {};
    private double step;
    private double slope;

    RatioTest(LinearProgram lp) {
        this.lp = lp;
    }

    /** Returns -1 if no variable can enter, so that there is no solution. */
    int choose(double[] tableauRow, double[] reducedCosts, byte[] directions, double excess) {
        int count = list(tableauRow, reducedCosts, directions, Math.signum(excess));
        passedCount = 0;
        step = 0;
        slope = Math.abs(excess);
        while (passedCount < count) {
            step = Double.MAX_VALUE;
            for (int i = passedCount; i < count; i++) {
                step = rooms[i] + TOLERANCE < step * rates[i] ? (rooms[i] + TOLERANCE) / rates[i] : step;
            }
            int reached = passedCount;
            int largest = reached;
            for (int i = passedCount; i < count; i++) {
                if (rooms[i] <= step * rates[i]) {
                    swap(i, reached);
                    slope -= rates[reached] * (lp.upper[eligible[reached]] - lp.lower[eligible[reached]]);
                    largest = rates[reached] > rates[largest] ? reached : largest;
                    reached++;
                }
            }
            if (slope < MIN_SLOPE || reached == passedCount) {
                return eligible[largest];
            }
            passedCount = reached;
        }
        return -1;
    }

    /** After a test that has found no variable: a step of the duals that raises the objective by at least so much. */
    double stepThatGains(double gain) {
        return step + gain / slope;
    }

    private int list(double[] tableauRow, double[] reducedCosts, byte[] directions, double sign) {
        if (eligible.length < lp.variableCount) {
            eligible = new int[lp.cost.length];
            rooms = new double[eligible.length];
            rates = new double[eligible.length];
        }
        int count = 0;
        for (int variable = 0; variable < lp.variableCount; variable++) {
            eligible[count] = variable;
            count += sign * directions[variable] * tableauRow[variable] > MIN_PIVOT ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            double room = directions[eligible[i]] * reducedCosts[eligible[i]];
            rooms[i] = room > 0 ? room : 0;
            rates[i] = Math.abs(tableauRow[eligible[i]]);
        }
        return count;
    }

    private void swap(int one, int other) {
        int variable = eligible[one];
        double room = rooms[one];
        double rate = rates[one];
        eligible[one] = eligible[other];
        rooms[one] = rooms[other];
        rates[one] = rates[other];
        eligible[other] = variable;
        rooms[other] = room;
        rates[other] = rate;
    }
}
