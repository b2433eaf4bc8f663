package org.fctsp.solver.routes.plan;

import java.util.stream.IntStream;

/**
 * Prices the changes to a working plan. A plan's value is its cost, less the priority that it serves, plus the excess of
 * each resource, each at its price in lengths. The cheapest terms come first, and it gives up once a limit is passed.
 */
public final class Evaluator {
    private final WorkingPlan plan;
    private final Resource[] resources;
    private final int[] byLeg;
    private final double[] prices;

    /** By vehicle and resource, as {@link #riseInRoute} last found them. */
    private final double[] leastExcesses;

    private double amountPerLength;
    private double priorityPrice;

    public Evaluator(WorkingPlan plan) {
        this.plan = plan;
        resources = plan.resources;
        byLeg = IntStream.range(0, resources.length)
                .filter(resource -> resources[resource].dependsOnLeg())
                .toArray();
        prices = new double[resources.length];
        leastExcesses = new double[resources.length * plan.model().vehicleCount()];
    }

    public void setPrice(int resource, double price) {
        prices[resource] = price;
        amountPerLength = 1 / prices[0];
    }

    public double priorityPrice() {
        return priorityPrice;
    }

    public void setPriorityPrice(double price) {
        priorityPrice = price;
    }

    /** What the changes since the last commit add to the value. */
    public double rise() {
        double rise = 0;
        for (int i = 0; i < plan.touchedRouteCount; i++) {
            int vehicle = plan.touchedRoutes[i];
            rise += plan.costRise(vehicle) - priorityPrice * (double) plan.priorityRise(vehicle);
            for (int resource = 0; resource < resources.length; resource++) {
                rise += prices[resource] * plan.excessRise(vehicle, resource);
            }
        }
        return rise;
    }

    /** What the chain adds to a route wherever it goes, beside the length of its detour and the priority. */
    public double riseInRoute(int vehicle, Chain chain, double limit) {
        double rise = plan.openingCost(vehicle);
        for (int resource = 0; resource < resources.length && rise < limit; resource++) {
            double now = plan.excess(vehicle, resource);
            double least = resources[resource].excessWith(vehicle, chain, now);
            leastExcesses[vehicle * resources.length + resource] = least;
            rise += prices[resource] * (least - now);
        }
        return rise;
    }

    /** In a route with less {@linkplain WorkingPlan#room room}, the chain would add more than the limit. */
    public long minRoom(Chain chain, double limit) {
        double room = plan.width == WorkingPlan.FIRST_AMOUNT
                ? 0
                : (double) chain.total(WorkingPlan.FIRST_AMOUNT) - limit * amountPerLength;
        return room > 0 ? (long) room : 0;
    }

    public boolean dependsOnLeg() {
        return byLeg.length > 0;
    }

    /** What it adds to that in one leg. */
    public double riseAt(Detour detour, Chain chain, double limit) {
        double rise = 0;
        for (int i = 0; i < byLeg.length && rise < limit; i++) {
            int resource = byLeg[i];
            double least = leastExcesses[detour.vehicle * resources.length + resource];
            double excess = resources[resource].excessAt(detour, chain, least + (limit - rise) / prices[resource]);
            rise += prices[resource] * (excess - least);
        }
        return rise;
    }
}
