package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;
import org.fctsp.solver.internal.options.OptionRange;

/** A request's options, in and out. */
final class OptionsJson {
    private static final List<String> FIELDS = List.of(
            "algorithm",
            "timeLimitMs",
            "answerWithinMs",
            "targetCost",
            "targetGap",
            "stallMs",
            "maxGenerations",
            "seed",
            "threads",
            "progressIntervalMs",
            "replace",
            "paper");
    private static final List<String> PAPER_FIELDS = List.of(
            "populationSize", "crossoverRate", "mutationRate", "localSearchPeriod", "lambdaFactor", "boundaryMoves");

    private OptionsJson() {}

    static Options read(Cursor cursor, int schemaVersion) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object");
        Options.Builder options = new Options.Builder();
        for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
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
                case "replace" ->
                    options.replace(!cursor.skipIfNewer(name, "the options", 3, schemaVersion) && cursor.bool());
                case "paper" -> options.paper(readPaper(cursor));
                default -> cursor.skipUnknown(name, "the options", FIELDS);
            }
        }
        return options.build();
    }

    private static PaperOptions readPaper(Cursor cursor) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object");
        int populationSize = PaperOptions.DEFAULTS.populationSize();
        double crossoverRate = PaperOptions.DEFAULTS.crossoverRate();
        double mutationRate = PaperOptions.DEFAULTS.mutationRate();
        int localSearchPeriod = PaperOptions.DEFAULTS.localSearchPeriod();
        double lambdaFactor = PaperOptions.DEFAULTS.lambdaFactor();
        boolean boundaryMoves = PaperOptions.DEFAULTS.boundaryMoves();
        for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
            switch (name) {
                case "populationSize" -> populationSize = (int) cursor.whole(OptionRange.POPULATION_SIZE);
                case "crossoverRate" -> crossoverRate = cursor.number(OptionRange.CROSSOVER_RATE);
                case "mutationRate" -> mutationRate = cursor.number(OptionRange.MUTATION_RATE);
                case "localSearchPeriod" -> localSearchPeriod = (int) cursor.whole(OptionRange.LOCAL_SEARCH_PERIOD);
                case "lambdaFactor" -> lambdaFactor = cursor.number(OptionRange.LAMBDA_FACTOR);
                case "boundaryMoves" -> boundaryMoves = cursor.bool();
                default -> cursor.skipUnknown(name, "the paper's options", PAPER_FIELDS);
            }
        }
        return new PaperOptions(
                populationSize, crossoverRate, mutationRate, localSearchPeriod, lambdaFactor, boundaryMoves);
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
