package org.fctsp.cli.flags;

import static org.fctsp.cli.flags.Usage.require;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.files.time.DayTime;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.model.Shift;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the shift, and for what does not fit in it. */
final class DayFlags {
    @Option(names = "--finish-by", paramLabel = "TIME", description = "End the route by this time, such as 18:00.")
    @Nullable
    String finishBy;

    @Option(
            names = "--break",
            paramLabel = "LENGTH@FROM-TO",
            description = "Take a break that begins within these times: 30m@12:00-13:30. May be repeated.")
    List<String> breaks = new ArrayList<>();

    @Option(
            names = "--capacity",
            paramLabel = "AMOUNT",
            description = "What the vehicle carries: 100, or by a table's columns weight=800,volume=6.")
    @Nullable
    String capacity;

    @Option(names = "--optional", description = "Let any stop be left out if it does not fit.")
    boolean optional;

    boolean hasTimes() {
        return finishBy != null || !breaks.isEmpty();
    }

    /** The heading is empty if its column is left to be found. */
    record Amount(String heading, double value) {}

    List<Amount> capacity() {
        List<Amount> amounts = capacity == null
                ? List.of()
                : Stream.of(capacity.split(",", -1))
                        .map(part -> {
                            int equals = part.lastIndexOf('=');
                            return new Amount(
                                    part.substring(0, Math.max(0, equals)).strip(),
                                    Decimal.parse(part.substring(equals + 1).strip()));
                        })
                        .toList();
        require(
                amounts.stream()
                        .allMatch(amount -> amount.value() >= 0
                                && amount.heading().isEmpty()
                                        == amounts.get(0).heading().isEmpty()),
                "--capacity is " + quote(String.valueOf(capacity))
                        + "; give a number like 100, or one for each column like weight=800,volume=6.");
        return amounts;
    }

    /** The draft must have its departure. These replace what the file says. */
    void apply(RequestDraft draft) {
        Double departure = draft.times().departure();
        DayTime clock = new DayTime(draft.times().format(), Objects.requireNonNullElse(departure, 0.0));
        boolean byTheClock = Stream.concat(Stream.ofNullable(finishBy), breaks.stream())
                .anyMatch(text -> text.matches("(?i).*(:|[ap]m$).*"));
        require(
                departure != null || !byTheClock,
                "A time of day needs a departure; give --departure too, such as --departure 08:00.");
        if (finishBy != null) {
            draft.times().setFinishBy(clock.parseLater(finishBy, "--finish-by"));
        }
        if (!breaks.isEmpty()) {
            draft.times()
                    .setBreaks(breaks.stream()
                            .map(text -> clock.parseBreak(text, "--break"))
                            .sorted(Comparator.comparingDouble(Shift.Break::latest))
                            .toList());
        }
        if (capacity != null) {
            draft.cargo().setCapacity(capacity().stream().map(Amount::value).toList());
        }
        if (optional) {
            draft.cargo().makeAllOptional();
        }
    }
}
