package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;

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
            "paper");
    private static final List<String> PAPER_FIELDS = List.of(
            "populationSize", "crossoverRate", "mutationRate", "localSearchPeriod", "lambdaFactor", "boundaryMoves");

    private OptionsJson() {}

    static Options read(Cursor cursor) throws IOException {
        cursor.expect(JsonToken.START_OBJECT, "an object");
        Options.Builder options = new Options.Builder();
        for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
            switch (name) {
                case "algorithm" -> options.algorithm(cursor.choice(Algorithm.values(), Algorithm::label));
                case "timeLimitMs" -> options.timeLimitMs(cursor.whole(1, Long.MAX_VALUE));
                case "answerWithinMs" -> options.answerWithinMs(cursor.whole(1, Long.MAX_VALUE));
                case "targetCost" -> options.targetCost(cursor.number(0, Double.MAX_VALUE));
                case "targetGap" -> options.targetGap(cursor.number(0, Double.MAX_VALUE));
                case "stallMs" -> options.stallMs(cursor.whole(1, Long.MAX_VALUE));
                case "maxGenerations" -> options.maxGenerations(cursor.whole(1, Long.MAX_VALUE));
                case "seed" -> options.seed(cursor.whole(Long.MIN_VALUE, Long.MAX_VALUE));
                case "threads" -> options.threads((int) cursor.whole(1, Options.MOST_THREADS));
                case "progressIntervalMs" -> options.progressIntervalMs(cursor.whole(0, Long.MAX_VALUE));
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
                case "populationSize" -> populationSize = (int) cursor.whole(2, 10_000);
                case "crossoverRate" -> crossoverRate = cursor.number(0, 1);
                case "mutationRate" -> mutationRate = cursor.number(0, 1);
                case "localSearchPeriod" -> localSearchPeriod = (int) cursor.whole(1, 1_000_000);
                case "lambdaFactor" -> lambdaFactor = cursor.number(0, 10);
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
