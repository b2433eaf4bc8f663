package org.fctsp.files.rows;

import static org.fctsp.problem.RequestException.quote;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fctsp.files.columns.VehicleHeadings;
import org.fctsp.files.columns.VehicleHeadings.Role;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Table;
import org.fctsp.files.time.DayTime;
import org.fctsp.files.time.ShiftCells;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.Decimal;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Shift;
import org.jspecify.annotations.Nullable;

/** Reads the shift and the breaks in each row of a table of vehicles. */
final class VehicleShifts {
    private static final List<Role> ROLES = List.of(
            Role.DEPARTURE,
            Role.FINISH_BY,
            Role.SHIFT_HOURS,
            Role.BREAKS,
            Role.BREAK_START,
            Role.BREAK_END,
            Role.BREAK_LENGTH);

    /** A shift that ends before so many seconds was counted in hours or minutes, or written as 1700. */
    private static final double MIN_SECONDS = 2400;

    private final VehicleHeadings columns;
    private final RequestDraft draft;
    private final @Nullable DayTime clock;
    private final UnaryOperator<String> toIso;

    /** The draft must have its departure, if there is one. */
    VehicleShifts(VehicleHeadings columns, List<Table.Row> rows, Set<TimeHint> hints, RequestDraft draft) {
        this.columns = columns;
        this.draft = draft;
        Double departure = draft.times().departure();
        clock = departure == null ? null : new DayTime(draft.times().format(), departure);
        toIso = clock == null
                ? UnaryOperator.identity()
                : ShiftCells.isoDates(
                        rows.stream()
                                .flatMap(row -> ROLES.stream().map(role -> columns.cell(row, role)))
                                .toList(),
                        clock,
                        hints,
                        draft.doubts());
    }

    static String departureIn(VehicleHeadings columns, Table.Row row) {
        return endOfShift(columns, row, Role.DEPARTURE, 0);
    }

    /** From its own column, or from one that has both ends. */
    private static String endOfShift(VehicleHeadings columns, Table.Row row, Role role, int end) {
        String hours = columns.cell(row, Role.SHIFT_HOURS);
        if (!columns.cell(row, role).isEmpty() || hours.isEmpty()) {
            return columns.cell(row, role);
        }
        List<String> ends = ShiftCells.endsOf(hours);
        if (ends == null) {
            throw Cells.faultAt(row.line(), "The shift is " + quote(hours) + "; write it like 08:00-16:00.");
        }
        return ends.get(end);
    }

    private String cell(Table.Row row, Role role) {
        return toIso.apply(columns.cell(row, role));
    }

    void read(Table.Row row, VehicleDraft vehicle) {
        if (clock == null) {
            if (ROLES.stream().anyMatch(role -> !cell(row, role).isEmpty())) {
                throw new UsageException("Its times need a departure; add that column, or give --departure.");
            }
            return;
        }
        String departure = toIso.apply(departureIn(columns, row));
        String finishBy = toIso.apply(endOfShift(columns, row, Role.FINISH_BY, 1));
        vehicle.departure = departure.isEmpty() ? null : ShiftCells.departureOf(departure, clock);
        DayTime own = vehicle.departure == null ? clock : new DayTime(clock.format(), vehicle.departure);
        vehicle.finishBy = finishBy.isEmpty() ? null : own.parseLater(finishBy, "The end of the shift");
        vehicle.breaks = breaksOf(row, own);
        if (Decimal.parse(finishBy) <= MIN_SECONDS
                && clock.format() instanceof TimeFormat.Seconds
                && draft.stops().isGeographic()) {
            draft.doubts()
                    .raise("A shift in the table of vehicles ends at " + quote(finishBy)
                            + ", which is read as seconds; write it like 17:00.");
        }
    }

    private @Nullable List<Shift.Break> breaksOf(Table.Row row, DayTime own) {
        String listed = cell(row, Role.BREAKS);
        String from = cell(row, Role.BREAK_START);
        String to = cell(row, Role.BREAK_END);
        String length = cell(row, Role.BREAK_LENGTH);
        if (listed.matches("(?i)none|no|-")) {
            return List.of();
        }
        if ((from + to + length).isEmpty()) {
            return listed.isEmpty()
                    ? null
                    : Stream.of(listed.split("[;,|]", -1))
                            .map(rest -> own.parseBreak(rest, "The break"))
                            .sorted(Comparator.comparingDouble(Shift.Break::latest))
                            .toList();
        }
        // The plain column then has whichever part the others lack.
        List<String> window = from.isEmpty() && to.isEmpty() ? ShiftCells.endsOf(listed) : null;
        return breakOf(
                window == null ? from : window.get(0),
                window == null ? to : window.get(1),
                length.isEmpty() && window == null ? listed : length,
                own);
    }

    private List<Shift.Break> breakOf(String from, String to, String length, DayTime own) {
        double seconds = ShiftCells.lengthOfBreak(columns.heading(Role.BREAK_LENGTH), length);
        if (seconds == 0) {
            return List.of();
        }
        if (from.isEmpty() || (length.isEmpty() ? to.isEmpty() : Double.isNaN(seconds))) {
            throw new UsageException("Its break needs a start, and an end or a length such as 30m.");
        }
        double earliest = own.parseLater(from, "The break");
        double end = to.isEmpty() ? earliest : own.parseLater(to, "The break");
        if (length.isEmpty()) {
            return List.of(new Shift.Break(end - earliest, earliest, earliest));
        }
        // An end may be the latest start or the latest finish. Finishing by it keeps both.
        boolean isLatestStart =
                columns.heading(Role.BREAK_END).toLowerCase(Locale.ROOT).contains("latest");
        return List.of(new Shift.Break(seconds, earliest, isLatestStart ? end : Math.max(earliest, end - seconds)));
    }
}
