package org.fctsp.solver.route;

import java.util.EnumMap;
import java.util.Map;
import org.fctsp.problem.model.Timing;

/**
 * What lateness, overload and priority left out add to a route's value, in the network's lengths. They adapt, so that
 * the route keeps each limit about half the time. If a limit cannot be kept, its weight only rises.
 *
 * <p>While stops compete for time, it is the price of priority that adapts, as a Lagrange multiplier would. The weight of
 * lateness then stays where the {@link Trade} sets it.
 */
final class Prices {

    private static final double MIN_WEIGHT = 0.01;
    private static final double MAX_WEIGHT = 1e7;
    private static final double WEIGHT_STEP = 1.2;
    private static final int STEPS_PER_CHANGE = 20;

    /** The share of the steps that should keep a limit. */
    private static final double FEASIBLE_SHARE = 0.5;

    private static final double PRICE_STEP = 1.03;
    private static final double DISCOUNT_STEP = 1.5;

    // In usual prices.
    private static final double FIRST_PRICE = 2;
    private static final double MIN_PRICE = 0.05;
    private static final double MAX_SUGGESTED_PRICE = 4;
    private static final double MAX_PRICE = 1000;

    /** More than any detour, and still exact beside a length. */
    private static final double OVERRIDING_PRICE = 0x1p52;

    private final double usualPrice;

    private double lateness = 1;

    /** In usual prices. */
    private double price = 1;

    /** As a share of that price. */
    private double overload = 1;

    /** Where each kind of trade has left the price. */
    private final Map<Trade, Double> lastPrices = new EnumMap<>(Trade.class);

    private final boolean timeIsLimited;
    private double discount = 1;
    private Trade trade = Trade.NONE;
    private long steps;
    private int stepsOnTime;
    private int stepsInCapacity;

    Prices(Model model) {
        usualPrice = model.usualPrice();
        Timing timing = model.problem().rules().timing();
        timeIsLimited = timing != null && timing.hasDeadlines();
    }

    /** Sets the price for trading areas, in lengths for each unit of priority, as if lateness were free. */
    void suggest(double lagrangian) {
        // A higher one means that windows, and not the shift, keep stops out.
        lastPrices.put(
                Trade.AREAS,
                Math.min(MAX_SUGGESTED_PRICE, lagrangian / usualPrice)
                        * (1 + FEASIBLE_SHARE * Trade.AREAS.latenessWeight));
        trade = Trade.NONE;
    }

    /** For a new start. */
    void reset(Trade newTrade) {
        lastPrices.put(trade, price);
        discount = 1;
        trade = newTrade;
        lateness = trade.latenessWeight;
        price = lastPrices.getOrDefault(trade, timeIsLimited ? FIRST_PRICE * (1 + trade.latenessWeight) : MAX_PRICE);
    }

    Trade trade() {
        return trade;
    }

    boolean isTrading() {
        return trade != Trade.NONE;
    }

    double ofLateness() {
        return lateness;
    }

    void setLateness(double weight) {
        lateness = weight;
    }

    double ofOverload() {
        return overload * price;
    }

    double ofPriority() {
        return isTrading() ? price * usualPrice * discount : OVERRIDING_PRICE;
    }

    /** Makes the limits that a route breaks dearer at once. For lateness, that lasts until {@link #relent}. */
    void raise(boolean isLate, boolean isOverloaded) {
        discount /= isLate ? DISCOUNT_STEP : 1;
        overload = isOverloaded ? adapted(overload, true) : overload;
    }

    void relent() {
        discount = 1;
    }

    /** Takes note of the route that a step has ended with. */
    void adapt(boolean isLate, boolean isOverloaded, boolean leavesOut) {
        stepsOnTime += isLate ? 0 : 1;
        stepsInCapacity += isOverloaded ? 0 : 1;
        if (++steps % STEPS_PER_CHANGE != 0) {
            return;
        }
        boolean tooLate = stepsOnTime < FEASIBLE_SHARE * STEPS_PER_CHANGE;
        if (isTrading() && tooLate && lateness >= trade.latenessWeight && price > MIN_PRICE) {
            price /= PRICE_STEP;
        } else if (isTrading() && !tooLate && lateness <= trade.latenessWeight) {
            price *= leavesOut && price < MAX_PRICE ? PRICE_STEP : 1;
        } else {
            lateness = adapted(lateness, tooLate);
        }
        overload = adapted(overload, stepsInCapacity < FEASIBLE_SHARE * STEPS_PER_CHANGE);
        stepsOnTime = 0;
        stepsInCapacity = 0;
    }

    private static double adapted(double weight, boolean rises) {
        return Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, weight * (rises ? WEIGHT_STEP : 1 / WEIGHT_STEP)));
    }
}
