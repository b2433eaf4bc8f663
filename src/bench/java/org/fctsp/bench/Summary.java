package org.fctsp.bench;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fctsp.format.Plain;

/** A benchmark's runs as Markdown tables and as CSV. */
final class Summary {
    private final List<Run> runs;
    private final Map<String, List<Run>> bySolver;

    Summary(List<Run> runs) {
        this.runs = runs;
        bySolver = grouped(runs, Run::solver);
    }

    static <K> Map<K, List<Run>> grouped(List<Run> runs, Function<Run, K> key) {
        return runs.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    String csv() throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(
                    "file",
                    "stops",
                    "solver",
                    "seed",
                    "seconds_to_first_tour",
                    "seconds_to_1_percent",
                    "seconds_to_0.1_percent",
                    "seconds_to_reference",
                    "final_cost",
                    "final_excess_percent",
                    "seconds",
                    "lower_bound",
                    "seconds_to_on_time",
                    "priority_left_out");
            for (Run run : runs) {
                Stream<String> names = Stream.of(
                        Plain.cell(run.instance().name()),
                        "" + run.instance().problem().size(),
                        Plain.cell(run.solver()),
                        "" + run.seed());
                DoubleStream figures = DoubleStream.of(
                        run.curve().get(0).seconds(),
                        run.secondsToPercent(1),
                        run.secondsToPercent(0.1),
                        run.secondsToPercent(0),
                        run.isLate() ? Double.NaN : run.finalScore().cost(),
                        run.excessPercent(),
                        run.seconds(),
                        run.lowerBound(),
                        run.secondsTo(score -> score.lateness() == 0),
                        (double) run.finalScore().priorityLeftOut());
                csv.writeRecord(Stream.concat(
                                names,
                                figures.mapToObj(figure -> Double.isFinite(figure) ? Plain.number(figure, 10) : ""))
                        .toList());
            }
        }
        return text.toString();
    }

    List<String> tables() {
        List<String> lines = new ArrayList<>();
        heading(
                lines,
                "Instance",
                "Solver",
                "To 1%, median",
                "To 0.1%, median",
                "At the reference",
                "To it, mean",
                "Paper's mean",
                "Excess, median",
                "Ran, median",
                "Bound short by, mean",
                "Proven, and the mean time");
        grouped(runs, run -> List.of(run.instance().name(), run.solver()))
                .forEach((key, some) -> lines.add(row(
                        key.get(0),
                        key.get(1),
                        time(Run.median(some, run -> run.secondsToPercent(1))),
                        time(Run.median(some, run -> run.secondsToPercent(0.1))),
                        hits(some),
                        time(Run.mean(some, run -> run.secondsToPercent(0))),
                        time(some.get(0).instance().paperSeconds()),
                        percent(Run.median(some, Run::excessPercent)),
                        time(Run.median(some, Run::seconds)),
                        bound(some),
                        proofs(some))));
        heading(
                lines,
                "Solver",
                "At the reference",
                "To it or the limit, mean",
                "Longest",
                "Paper's mean",
                "Excess, mean",
                "Excess, worst",
                "Bound short by, mean",
                "Proven, and the mean time");
        bySolver.forEach((solver, some) -> lines.add(row(
                solver,
                hits(some),
                time(Run.mean(some, Summary::secondsSpent)),
                time(some.stream().mapToDouble(Summary::secondsSpent).max().orElseThrow()),
                time(Run.mean(some, run -> run.instance().paperSeconds())),
                percent(Run.mean(some, Run::excessPercent)),
                percent(some.stream().mapToDouble(Run::excessPercent).max().orElseThrow()),
                bound(some),
                proofs(some))));
        if (bySolver.size() > 1) {
            String ours = runs.get(runs.size() - 1).solver();
            heading(lines, ours + " against the fastest other", "Times sooner, geometric mean", "Least", "Instances");
            lines.add(comparison("To 1%", ours, some -> 1));
            lines.add(comparison("To 0.1%", ours, some -> 0.1));
            lines.add(comparison(
                    "To the highest final cost",
                    ours,
                    some -> some.stream().mapToDouble(Run::excessPercent).max().orElseThrow()));
        }
        return lines;
    }

    /** Where no other solver got there, the ratio is unknown and left out; where only they did, it is 0. */
    private String comparison(String label, String ours, ToDoubleFunction<List<Run>> goal) {
        List<Double> ratios = new ArrayList<>();
        for (List<Run> some : grouped(runs, run -> run.instance().file()).values()) {
            double percent = goal.applyAsDouble(some);
            Map<String, Double> seconds = new HashMap<>();
            grouped(some, Run::solver)
                    .forEach((solver, own) ->
                            seconds.put(solver, Run.median(own, run -> run.secondsToPercent(percent))));
            double ourSeconds = Objects.requireNonNull(seconds.remove(ours));
            double theirSeconds = Collections.min(seconds.values());
            if (Double.isFinite(theirSeconds)) {
                ratios.add(theirSeconds / ourSeconds);
            }
        }
        double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
        return ratios.isEmpty()
                ? row(label, "-", "-", "0")
                : row(label, Plain.number(mean, 3), Plain.number(Collections.min(ratios), 3), "" + ratios.size());
    }

    private static double secondsSpent(Run run) {
        return Math.min(run.seconds(), run.secondsToPercent(0));
    }

    /** Runs with no bound are left out of the mean, so it says how many had one. */
    private static String bound(List<Run> some) {
        List<Run> bounded =
                some.stream().filter(run -> !Double.isNaN(run.lowerBound())).toList();
        return bounded.isEmpty()
                ? "-"
                : percent(Run.mean(bounded, Run::boundShortfallPercent)) + " in " + bounded.size() + "/" + some.size();
    }

    private static String proofs(List<Run> some) {
        List<Run> proven = some.stream()
                .filter(run -> run.lowerBound() == run.finalScore().cost())
                .toList();
        return proven.isEmpty() ? "-" : proven.size() + "/" + some.size() + ", " + time(Run.mean(proven, Run::seconds));
    }

    private static String hits(List<Run> some) {
        long late = some.stream().filter(Run::isLate).count();
        return some.stream()
                        .filter(run -> Double.isFinite(run.secondsToPercent(0)))
                        .count() + "/" + some.size() + (late == 0 ? "" : ", " + late + " late");
    }

    private static void heading(List<String> lines, String... titles) {
        lines.addAll(List.of("", row(titles), "|" + "---|".repeat(titles.length)));
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }

    private static String percent(double value) {
        return value == Double.POSITIVE_INFINITY
                ? "late"
                : String.format(Locale.ROOT, "%.4f%%", Math.abs(value) < 1e-9 ? 0 : value);
    }

    static String time(double seconds) {
        return !Double.isFinite(seconds)
                ? "-"
                : seconds < 1 ? Plain.number(seconds * 1000, 3) + " ms" : Plain.number(seconds, 3) + " s";
    }
}
