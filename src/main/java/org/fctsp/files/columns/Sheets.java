package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.quote;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fctsp.files.amounts.LoadHeading;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Header;
import org.fctsp.files.table.Table;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.Names;

/** Tells a workbook's sheet of stops from its sheet of vehicles, by their names and their headers. */
public final class Sheets {
    private static final Pattern FLEET = Pattern.compile(
            "fleet|vehicles?|vans?|trucks?|drivers?|flotte|fuhrpark|fahrzeuge?|vehicules?|flota|vehiculos?|veicoli|frota|voertuigen");

    private final List<Outline> outlines;

    /** @param ofStops how well its header fits a table of stops; 0 if not at all, or if it has no rows below that */
    private record Outline(Workbook.Sheet sheet, long ofStops, long ofVehicles, boolean hasPlaces, boolean isFleet) {
        String name() {
            return sheet.name();
        }
    }

    /** The columns are those that the user has named for the stops. */
    public Sheets(Workbook book, Map<String, String> columns) {
        outlines = book.visibleSheets().stream()
                .map(sheet -> outline(book, sheet, columns))
                .toList();
    }

    private static Outline outline(Workbook book, Workbook.Sheet sheet, Map<String, String> columns) {
        List<Table.Row> rows = book.firstRows(sheet, Header.MAX_ROWS + 1);
        Header stops = Header.among(rows, Table.WORKBOOK, headings -> new Columns(headings, columns).rolesFound());
        Header vehicles = Header.among(rows, Table.WORKBOOK, VehicleHeadings::rolesIn);
        boolean hasPlaces = stops.index() >= 0
                && !new Columns(rows.get(stops.index()).cells(), columns)
                        .ofPlaces()
                        .isEmpty();
        boolean isFleet = vehicles.index() >= 0
                && (Columns.plainWordsOf(sheet.name()).stream().anyMatch(FLEET.asMatchPredicate())
                        ? !hasPlaces
                                || hasCapacity(rows, vehicles)
                                || FLEET.matcher(String.join("", Columns.plainWordsOf(sheet.name())))
                                        .matches()
                        : hasCapacity(rows, vehicles));
        return new Outline(
                sheet,
                stops.index() < rows.size() - 1 ? stops.score() : 0,
                vehicles.index() < rows.size() - 1 ? vehicles.score() : 0,
                hasPlaces,
                isFleet);
    }

    private static boolean hasCapacity(List<Table.Row> rows, Header header) {
        return rows.get(header.index()).cells().stream()
                .anyMatch(heading -> LoadHeading.of(heading).saysCapacity());
    }

    public Workbook.Sheet ofStops(boolean hasVehicles, Doubts doubts) {
        Outline best = Collections.max(
                outlines,
                Comparator.comparing((Outline own) -> own.ofStops > 0 && !own.isFleet)
                        .thenComparing(Outline::hasPlaces)
                        .thenComparingLong(Outline::ofStops));
        List<String> rivals =
                others(best, own -> !own.isFleet && own.ofStops > 0 && (own.hasPlaces || own.ofStops == best.ofStops));
        if (!rivals.isEmpty()) {
            doubts.raise("The stops could be on the sheet " + quote(best.name()) + ", or on " + Names.of(rivals)
                    + "; choose with --sheet.");
        }
        List<String> fleets = others(best, own -> own.isFleet && own.ofVehicles > 0);
        if (!hasVehicles && !fleets.isEmpty()) {
            doubts.raise("The sheet " + quote(fleets.get(0))
                    + " seems to list vehicles; give the workbook as --vehicles too, or --sheet " + quote(best.name())
                    + " for one tour.");
        }
        return best.sheet;
    }

    public Workbook.Sheet ofVehicles(Doubts doubts) {
        Outline best = Collections.max(
                outlines,
                Comparator.comparing((Outline own) -> own.ofVehicles > 0)
                        .thenComparing(Outline::isFleet)
                        .thenComparing(own -> !own.hasPlaces)
                        .thenComparingLong(Outline::ofVehicles));
        List<String> rivals = others(
                best,
                own -> own.ofVehicles > 0
                        && own.isFleet == best.isFleet
                        && own.hasPlaces == best.hasPlaces
                        && (own.isFleet || own.ofVehicles == best.ofVehicles));
        if (!rivals.isEmpty()) {
            doubts.raise("The vehicles could be on the sheet " + quote(best.name()) + ", or on " + Names.of(rivals)
                    + "; choose with --vehicles-sheet.");
        }
        return best.sheet;
    }

    private List<String> others(Outline chosen, Predicate<Outline> test) {
        return outlines.stream()
                .filter(own -> !own.equals(chosen) && test.test(own))
                .map(Outline::name)
                .toList();
    }
}
