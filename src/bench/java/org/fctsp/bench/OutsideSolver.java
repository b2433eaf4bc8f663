package org.fctsp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fctsp.bench.instances.Instance;
import org.fctsp.files.input.Input;
import org.fctsp.format.Decimal;
import org.fctsp.format.Plain;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourRepair;

/**
 * A program that is run as {@code COMMAND FILE SEED SECONDS TARGET}. It prints a line {@code SECONDS COST} for each
 * improvement, and a last one with the tour's stop ids after the cost; for a fleet, each vehicle's in turn with a {@code |} between them. The times are its own. It must not print a tour that is late, or leaves stops out, before one that does neither.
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
            return parse(Input.of(Files.readAllBytes(output)).text(), instance, seed);
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    Run parse(String output, Instance instance, long seed) {
        List<Run.Point> curve = new ArrayList<>();
        List<String> ids = List.of();
        for (String line : output.lines().toList()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words.length >= 2 && Decimal.parse(words[0]) >= 0 && Decimal.parse(words[1]) >= 0) {
                curve.add(new Run.Point(Decimal.parse(words[0]), new Score(0, 0, Decimal.parse(words[1]))));
                ids = List.of(words).subList(2, words.length);
            }
        }
        if (ids.isEmpty()) {
            throw new UsageException(name + " ended with no tour of " + instance.name()
                    + "; its last line must be SECONDS COST and the stop ids.");
        }
        Plan last = planOf(instance.problem(), ids);
        Score score = last.score(instance.problem());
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

    private static Plan planOf(Problem problem, List<String> ids) {
        List<int[]> routes = new ArrayList<>();
        for (int from = 0, to = 0; to <= ids.size(); to++) {
            if (to == ids.size() || (problem.hasFleet() && ids.get(to).equals("|"))) {
                routes.add(ids.subList(from, to).stream()
                        .mapToInt(id -> problem.stops().require(id, ""))
                        .toArray());
                from = to + 1;
            }
        }
        if (routes.size() > problem.vehicleCount()) {
            throw new UsageException(
                    "A peer gave " + routes.size() + " routes for " + problem.vehicleCount() + " vehicles.");
        }
        routes.addAll(Collections.nCopies(problem.vehicleCount() - routes.size(), new int[0]));
        return !problem.hasFleet()
                ? Plan.of(problem, TourRepair.turned(problem, routes.get(0)))
                : Plan.of(problem, routes);
    }
}
