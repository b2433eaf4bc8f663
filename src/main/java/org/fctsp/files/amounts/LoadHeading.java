package org.fctsp.files.amounts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.jspecify.annotations.Nullable;

/**
 * What the heading of a column of demands or capacities says.
 *
 * @param kind such as weight or pallets, in English; null if it names none
 * @param otherWords such as "frozen" in capacity_frozen
 */
public record LoadHeading(
        boolean saysDemand,
        boolean saysCapacity,
        boolean saysMax,
        @Nullable String kind,
        @Nullable LoadUnit unit,
        List<String> otherWords) {
    private static final Pattern DEMAND = Pattern.compile(
            "demands?|quantity|qty|load|menge|bedarf|ladung|quantite|demande|charge|cantidad|demanda|carga|quantita|quantidade|aantal|hoeveelheid");
    private static final Pattern CAPACITY = Pattern.compile(
            "capacity|capacities|cap|payload|(lade)?kapazitae?t|nutzlast|zuladung|capacite|utile|capacidade?|capacita|portata|capaciteit|laadvermogen");
    private static final Pattern MAX = Pattern.compile("max|maximum|maximal[eo]?s?|maxim[ao]|limit");
    private static final Pattern FILLER = Pattern.compile(
            "vehicle|van|truck|lorry|fahrzeug|vehicule|vehiculo|order|total|in|of|en|de|du|del|di|no|number");
    private static final Map<String, Pattern> KINDS = Map.of(
            "weight", Pattern.compile("weight|wt|mass|payload|gewicht|nutzlast|zuladung|poids|peso|laadvermogen"),
            "volume", Pattern.compile("volume|vol|volumen|ladevolumen|cube"),
            "pallets", Pattern.compile("pall?ets?|pall?ett?es?|paletten|pallette"),
            "parcels", Pattern.compile("parcels?|packages|pakete|colis|paquetes|colli|pakketten"));

    public static LoadHeading of(String heading) {
        List<String> words = Columns.plainWordsOf(heading);
        LoadUnit unit = words.stream()
                .map(LoadUnit::named)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String kind = words.stream()
                .map(LoadHeading::kindOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(unit == null ? null : unit.kind());
        return new LoadHeading(
                words.stream().anyMatch(DEMAND.asMatchPredicate()),
                words.stream().anyMatch(CAPACITY.asMatchPredicate()),
                words.stream().anyMatch(MAX.asMatchPredicate()),
                kind,
                unit,
                words.stream()
                        .filter(word -> kindOf(word) == null && LoadUnit.named(word) == null)
                        .filter(word -> Stream.of(DEMAND, CAPACITY, MAX, FILLER)
                                .noneMatch(known -> known.matcher(word).matches()))
                        .toList());
    }

    static @Nullable String kindOf(String word) {
        return KINDS.entrySet().stream()
                .filter(kind -> kind.getValue().matcher(word).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** Whether it may be a load at all. A lone letter, as in "T shirt", is too little to go by. */
    public boolean isLoad() {
        return saysDemand
                || saysCapacity
                || (kind != null && (unit == null || unit.name().length() > 1 || otherWords.isEmpty()));
    }
}
