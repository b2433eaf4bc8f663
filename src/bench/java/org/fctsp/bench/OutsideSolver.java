package org.fctsp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fctsp.format.Decimal;
import org.fctsp.format.Plain;
import org.fctsp.format.file.Text;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Score;
import org.fctsp.problem.TourRepair;
import org.fctsp.problem.internal.UsageException;

/**
 * A program that is run as {@code COMMAND FILE SEED SECONDS TARGET}. It prints a line {@code SECONDS COST} for each
 * improvement, and a last one with the tour's stop ids after the cost. The times are its own. It must not print a tour that is late, or leaves stops out, before one that does neither.
 */
record OutsideSolver(String name, List<String> command) implements Contestant {
    private static final long GRACE_MINUTES = 60;

    @Override
    public Run run(Instance instance, long seed, long timeLimitMs, double target)
            throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(command);
        line.addAll(List.of(
                instance.file().toString(),
                Long.toString(seed),
                Plain.number(timeLimitMs / 1000.0, 9),
                Plain.number(target, 11)));
        Path output = Files.createTempFile("fctsp-peer", ".txt");
        Process process = new ProcessBuilder(line)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(timeLimitMs + TimeUnit.MINUTES.toMillis(GRACE_MINUTES), TimeUnit.MILLISECONDS)
                    || process.exitValue() != 0) {
                throw new IOException(name + " failed or hung on " + instance.name());
            }
            return parse(Text.decode(Files.readAllBytes(output)).content(), instance, seed);
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    Run parse(String output, Instance instance, long seed) {
        List<Run.Point> curve = new ArrayList<>();
        int[] tour = {};
        for (String line : output.lines().toList()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words.length >= 2 && Decimal.parse(words[0]) >= 0 && Decimal.parse(words[1]) >= 0) {
                curve.add(new Run.Point(Decimal.parse(words[0]), new Score(0, 0, Decimal.parse(words[1]))));
                tour = Stream.of(words)
                        .skip(2)
                        .mapToInt(id -> instance.problem().stops().require(id, ""))
                        .toArray();
            }
        }
        if (tour.length == 0) {
            throw new UsageException(name + " ended with no tour of " + instance.name()
                    + "; its last line must be SECONDS COST and the stop ids.");
        }
        int[] last = TourRepair.turned(instance.problem(), tour);
        Score score = Plan.of(instance.problem(), last).score(instance.problem());
        if (!score.servesAllOnTime()) {
            // Its earlier lines do not say what they left out.
            Run.Point claimed = curve.get(curve.size() - 1);
            curve = List.of(new Run.Point(
                    claimed.seconds(),
                    new Score(
                            score.lateness(),
                            score.priorityLeftOut(),
                            claimed.score().cost())));
        }
        return new Run(name, instance, seed, curve, curve.get(curve.size() - 1).seconds(), Double.NaN).checked(last);
    }
}
