package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Fields;
import org.fctsp.format.json.Json;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.OptionRange;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;

/** A request's options, in and out. */
final class OptionsJson {
    private OptionsJson() {}

    static Options read(Cursor cursor) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object");
        Options.Builder options = new Options.Builder();
        cursor.readFields(Fields.OPTIONS, name -> {
            switch (name) {
                case "algorithm" -> options.algorithm(cursor.choice(Algorithm.values(), Algorithm::label));
                case "timeLimitMs" -> options.timeLimitMs(cursor.whole(OptionRange.TIME_LIMIT_MS));
                case "answerWithinMs" -> options.answerWithinMs(cursor.whole(OptionRange.ANSWER_WITHIN_MS));
                case "targetCost" -> options.targetCost(cursor.number(OptionRange.TARGET_COST));
                case "targetGap" -> options.targetGap(cursor.number(OptionRange.TARGET_GAP));
                case "stallMs" -> options.stallMs(cursor.whole(OptionRange.STALL_MS));
                case "maxGenerations" -> options.maxGenerations(cursor.whole(OptionRange.MAX_GENERATIONS));
                case "seed" -> options.seed(cursor.whole(Long.MIN_VALUE, Long.MAX_VALUE));
                case "threads" -> options.threads((int) cursor.whole(OptionRange.THREADS));
                case "progressIntervalMs" -> options.progressIntervalMs(cursor.whole(OptionRange.PROGRESS_INTERVAL_MS));
                case "replace" -> options.replace(cursor.bool());
                case "asGiven" -> options.asGiven(cursor.bool());
                case "paper" -> options.paper(readPaper(cursor));
                default -> throw new IllegalStateException(name);
            }
        });
        return options.build();
    }

    private static PaperOptions readPaper(Cursor cursor) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object");
        PaperOptions defaults = PaperOptions.DEFAULTS;
        Map<String, Double> numbers = new HashMap<>();
        cursor.readFields(
                Fields.PAPER,
                name -> numbers.put(
                        name,
                        switch (name) {
                            case "populationSize" -> (double) cursor.whole(OptionRange.POPULATION_SIZE);
                            case "crossoverRate" -> cursor.number(OptionRange.CROSSOVER_RATE);
                            case "mutationRate" -> cursor.number(OptionRange.MUTATION_RATE);
                            case "localSearchPeriod" -> (double) cursor.whole(OptionRange.LOCAL_SEARCH_PERIOD);
                            case "lambdaFactor" -> cursor.number(OptionRange.LAMBDA_FACTOR);
                            default -> cursor.bool() ? 1.0 : 0.0;
                        }));
        return new PaperOptions(
                numbers.getOrDefault("populationSize", (double) defaults.populationSize())
                        .intValue(),
                numbers.getOrDefault("crossoverRate", defaults.crossoverRate()),
                numbers.getOrDefault("mutationRate", defaults.mutationRate()),
                numbers.getOrDefault("localSearchPeriod", (double) defaults.localSearchPeriod())
                        .intValue(),
                numbers.getOrDefault("lambdaFactor", defaults.lambdaFactor()),
                numbers.getOrDefault("boundaryMoves", defaults.boundaryMoves() ? 1.0 : 0.0) > 0);
    }

    static void write(JsonGenerator json, Options options) throws IOException {
        json.writeObjectFieldStart("options");
        json.writeStringField("algorithm", options.algorithm().label());
        Json.writeIfPresent(json, "timeLimitMs", options.timeLimitMs());
        Json.writeIfPresent(json, "answerWithinMs", options.answerWithinMs());
        Json.writeNumberIfPresent(json, "targetCost", options.targetCost());
        Json.writeNumberIfPresent(json, "targetGap", options.targetGap());
        Json.writeIfPresent(json, "stallMs", options.stallMs());
        Json.writeIfPresent(json, "maxGenerations", options.maxGenerations());
        json.writeNumberField("seed", options.seed());
        Integer threads = options.threads();
        if (threads != null) {
            json.writeNumberField("threads", threads);
        }
        json.writeNumberField("progressIntervalMs", options.progressIntervalMs());
        if (options.replace()) {
            json.writeBooleanField("replace", true);
        }
        if (options.asGiven()) {
            json.writeBooleanField("asGiven", true);
        }
        if (options.algorithm() == Algorithm.PAPER) {
            PaperOptions paper = options.paper();
            json.writeObjectFieldStart("paper");
            json.writeNumberField("populationSize", paper.populationSize());
            json.writeNumberField("crossoverRate", paper.crossoverRate());
            json.writeNumberField("mutationRate", paper.mutationRate());
            json.writeNumberField("localSearchPeriod", paper.localSearchPeriod());
            json.writeNumberField("lambdaFactor", paper.lambdaFactor());
            json.writeBooleanField("boundaryMoves", paper.boundaryMoves());
            json.writeEndObject();
        }
        json.writeEndObject();
    }
}
