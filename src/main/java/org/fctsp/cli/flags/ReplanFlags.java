package org.fctsp.cli.flags;

import static org.fctsp.cli.flags.Usage.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.files.input.Input;
import org.fctsp.files.time.DayTime;
import org.fctsp.files.tour.Replan;
import org.fctsp.files.tour.Tours;
import org.fctsp.format.Request;
import org.fctsp.problem.model.Timing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that plan the rest of a day again. */
public final class ReplanFlags {
    @Option(
            names = "--replan",
            paramLabel = "PLAN",
            description =
                    "Plan the rest of the day again, from this saved plan and --after. Repeat it for each later plan.")
    List<String> plans = new ArrayList<>();

    @Option(names = "--after", paramLabel = "ID", description = "With --replan: the last stop that was served.")
    @Nullable
    String after;

    @Option(names = "--now", paramLabel = "TIME", description = "With --replan: when the vehicle leaves that stop.")
    @Nullable
    String now;

    @Option(
            names = "--breaks-taken",
            paramLabel = "N",
            description = "With --replan: how many breaks are over (default: by the plan and the time).")
    @Nullable
    Integer breaksTaken;

    /** When the earlier plan was to serve each stop; none unless one has been applied to a day with times. */
    public Map<String, Double> earlierTimes = Map.of();

    /** The request for the rest of the day; with no plan, the whole day. */
    Request apply(Request day, Inputs inputs) {
        require(
                plans.isEmpty() == (after == null) && (after != null || (now == null && breaksTaken == null)),
                "To plan again, give both --replan with the morning's plan and --after with the last stop served.");
        if (after == null) {
            return day;
        }
        Timing timing = day.problem().rules().timing();
        require(
                (timing == null) == (now == null),
                timing == null
                        ? "--now needs a day with times; give the morning's --departure too."
                        : "The day has times, so give --now, such as --now 12:10.");
        require(
                breaksTaken == null || breaksTaken >= 0,
                "--breaks-taken is " + breaksTaken + "; give a number from 0 up.");
        List<String> ids = day.problem()
                .stops()
                .ids(IntStream.range(0, day.problem().size()).toArray());
        List<Input> files = plans.stream().map(inputs::readPlan).toList();
        List<List<String>> tours = IntStream.range(0, plans.size())
                .mapToObj(i -> Inputs.blaming(plans.get(i), () -> Tours.read(files.get(i), ids)))
                .toList();
        Replan replan = new Replan(day, Replan.spliced(tours), after, inputs.limits());
        if (timing == null || now == null) {
            return replan.toRequest(0, null);
        }
        double time = new DayTime(day.timeFormat(), timing.departure()).parseLater(now, "--now");
        require(
                time >= timing.departure(),
                "--now is before the departure; give the time of day, and write the next day's 02:00 as 26:00.");
        earlierTimes = Tours.savedTimes(files.get(files.size() - 1)).orElseGet(replan::plannedTimes);
        return replan.toRequest(time, breaksTaken);
    }
}
