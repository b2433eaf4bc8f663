package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;

/** Reads which vehicles may serve each stop of a table: by their names, by the skills that it needs, and by its depot. */
public final class VehicleColumns {
    public static final Pattern SKILLS = Pattern.compile(
            "(required|needed|vehicle|driver)*(skills?|features?|requirements?|requires|equipment|capabilities|competences?|ausstattung|habilidades)(required|needed)?");

    private final StopColumns table;
    private final FleetOptions fleet;
    private final Doubts doubts;
    private final Map<Integer, Set<String>> allowed = new LinkedHashMap<>();

    public VehicleColumns(StopColumns table) {
        this.table = table;
        fleet = table.options().fleet();
        doubts = table.draft().doubts();
    }

    /** The column of depots is {@link Columns#ABSENT} if there is none. */
    public void read(int depots) {
        List<Integer> found = table.find("vehicle", words -> Columns.namesVehicle(String.join(" ", words)));
        if (fleet.keepsVehicles()) {
            table.only("vehicle", found).ifPresent(this::readNames);
        } else {
            found.forEach(this::offerNames);
        }
        if (fleet.isFleet()) {
            table.only("skills", SKILLS).ifPresent(this::readSkills);
        }
        if (depots != Columns.ABSENT && !fleet.ends().isEmpty()) {
            readDepots(depots);
        }
        allowed.forEach((stop, vehicles) -> table.draft().fleet().restrict(stop, List.copyOf(vehicles)));
    }

    private static Set<String> listIn(String cell, String separators) {
        return Stream.of(cell.split("[" + separators + "]", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public static Set<String> skillsIn(String cell) {
        return cell.matches("(?i)-|none|n/?a") ? Set.of() : listIn(cell.toLowerCase(Locale.ROOT), ";|,");
    }

    /** A stop may have any that one of its rows names. */
    private void readNames(int column) {
        for (int row = 0; row < table.rows().size(); row++) {
            Set<String> names = listIn(table.rows().get(row).cell(column), ";|");
            if (!names.isEmpty()) {
                allowed.computeIfAbsent(table.stopOfRow().get(row), unused -> new LinkedHashSet<>())
                        .addAll(names);
            }
        }
    }

    /** It may say who must serve each stop, or only who did so last time. For one tour, it changes nothing. */
    private void offerNames(int column) {
        Set<String> names = table.filledCells(column)
                .distinct()
                .flatMap(cell -> listIn(cell, ";|").stream())
                .collect(Collectors.toSet());
        if (names.size() > (fleet.isFleet() ? 0 : 1)) {
            String heading = table.headings().get(column);
            Set<String> loose = names.stream().map(VehicleColumns::looseName).collect(Collectors.toSet());
            doubts.raiseIf(
                    problem -> problem.hasFleet()
                            && problem.fleet().ids().stream()
                                    .map(id -> looseName(id))
                                    .anyMatch(loose::contains),
                    "",
                    "The column " + quote(heading)
                            + " seems to name each stop's vehicle, and is not used; keep each stop with its own by --keep-vehicles"
                            + TableOptions.orIgnore(heading));
        }
    }

    /** Van 2, van-2 and 2 are one vehicle. */
    private static String looseName(String name) {
        return String.join("", Columns.wordsOf(name)).replaceFirst("^van", "");
    }

    private void readSkills(int column) {
        String heading = table.headings().get(column);
        if (fleet.members().stream().allMatch(member -> member.skills() == null)) {
            if (table.filledCells(column).anyMatch(cell -> !skillsIn(cell).isEmpty())) {
                doubts.raise("The stops have " + quote(heading)
                        + ", and the vehicles have none; give --vehicles a table with a column of skills"
                        + TableOptions.orIgnore(heading));
            }
            return;
        }
        restrictBy(
                column,
                cell -> member -> Objects.requireNonNull(member.skills()).containsAll(skillsIn(cell)),
                "skills that one vehicle has");
    }

    /** A depot that is no stop of this table is only a label. */
    private void readDepots(int column) {
        Set<String> ids = Set.copyOf(table.draft().stops().ids());
        Predicate<String> isPlace = depot -> ids.contains(depot) || fleet.isIdleEnd(depot);
        String heading = table.headings().get(column);
        table.filledCells(column)
                .distinct()
                .filter(depot -> isPlace.test(depot) && !fleet.isEnd(depot))
                .findFirst()
                .ifPresent(depot -> doubts.raise("By " + quote(heading) + ", some stops belong to " + quote(depot)
                        + ", where no vehicle starts; give it one" + TableOptions.orIgnore(heading)));
        if (!fleet.members().isEmpty() && !doubts.isAsGiven()) {
            restrictBy(
                    column,
                    depot -> member -> !fleet.isEnd(depot)
                            || Spelling.ofLabel(depot).equals(Spelling.ofLabel(Objects.toString(member.start(), ""))),
                    "a depot where a vehicle starts");
        }
    }

    private void restrictBy(int column, Function<String, Predicate<FleetOptions.Member>> mayServe, String wanted) {
        Map<String, List<String>> ableByCell = new HashMap<>();
        for (int row = 0; row < table.rows().size(); row++) {
            int stop = table.stopOfRow().get(row);
            List<String> able = ableByCell.computeIfAbsent(
                    table.rows().get(row).cell(column),
                    cell -> fleet.members().stream()
                            .filter(mayServe.apply(cell))
                            .map(FleetOptions.Member::id)
                            .toList());
            if (able.size() < fleet.members().size() && !fleet.isEnd(table.idAt(row))) {
                if (able.isEmpty()
                        && !table.options().cargo().allOptional()
                        && !table.draft().cargo().isOptional(stop)) {
                    throw table.fault(row, column, wanted + ", or --optional");
                }
                allowed.computeIfAbsent(stop, unused -> new LinkedHashSet<>(able))
                        .retainAll(able);
            }
        }
    }
}
