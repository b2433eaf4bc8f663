package org.fctsp.files.amounts;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * What a load is counted in.
 *
 * @param kind weight, volume, or a thing that is counted
 * @param size in kilograms or cubic metres
 */
public record LoadUnit(String name, String kind, double size) {
    /** Of a word in lower case, without accents; null if it is no unit of weight or volume. */
    public static @Nullable LoadUnit named(String word) {
        return switch (word) {
            case "kg", "kgs", "kilo", "kilos", "kilogram", "kilograms", "kilogramm" -> new LoadUnit("kg", "weight", 1);
            case "t", "ton", "tons", "tonne", "tonnes", "tonnen", "toneladas" -> new LoadUnit("t", "weight", 1000);
            case "g", "gram", "grams", "gramm" -> new LoadUnit("g", "weight", 0.001);
            case "lb", "lbs", "pound", "pounds" -> new LoadUnit("lb", "weight", 0.45359237);
            case "m3", "cbm" -> new LoadUnit("m3", "volume", 1);
            case "l", "ltr", "litre", "litres", "liter", "liters", "litros", "dm3" ->
                new LoadUnit("l", "volume", 0.001);
            case "cm3", "ml" -> new LoadUnit("cm3", "volume", 1e-6);
            case "ft3", "cuft", "cft" -> new LoadUnit("ft3", "volume", 0.028316846592);
            default -> null;
        };
    }

    /** In decimals, so that 0.403 t is just 403 kg. */
    double convert(double amount, LoadUnit to) {
        return size == to.size
                ? amount
                : BigDecimal.valueOf(amount)
                        .multiply(BigDecimal.valueOf(size))
                        .divide(BigDecimal.valueOf(to.size), MathContext.DECIMAL64)
                        .doubleValue();
    }
}
