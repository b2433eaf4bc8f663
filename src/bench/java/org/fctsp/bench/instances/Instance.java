package org.fctsp.bench.instances;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.files.input.Input;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;

/**
 * A benchmark file, with its reference plan's score and the paper's time for it; NaN where the paper gives none. If that
 * plan leaves stops out, plans are compared by the priority that they serve, and else by their cost.
 */
public record Instance(Path file, Problem problem, Score reference, double paperSeconds) {
    /** Room for the rounding of a sum of decimals, in percent. */
    public static final double ROUNDING = 1e-10;

    /** The folder's files that the reference file prices, smallest first. Its paths are relative to itself. */
    public static List<Instance> in(Path folder, Path referenceFile, Predicate<Path> wanted) throws IOException {
        List<Instance> instances = new ArrayList<>();
        for (NamedCsvRecord row : rows(referenceFile)) {
            Path file = fileOf(row, referenceFile);
            double cost = Decimal.parse(row.findField("cost").orElse(""));
            if (file.startsWith(folder.toAbsolutePath().normalize()) && cost > 0 && wanted.test(file)) {
                instances.add(new Instance(
                        file,
                        StopFiles.read(file, Limits.DEFAULTS).problem(),
                        new Score(
                                0,
                                (long) Decimal.parse(row.findField("priority_left_out")
                                        .filter(cell -> !cell.isEmpty())
                                        .orElse("0")),
                                cost),
                        Decimal.parse(row.findField("paper_seconds").orElse(""))));
            }
        }
        if (instances.isEmpty()) {
            throw new UsageException(referenceFile + " gives a cost for no chosen file in " + folder
                    + "; it needs the columns file and cost.");
        }
        instances.sort(Comparator.comparingInt(instance -> instance.problem().size()));
        return instances;
    }

    public static Set<Path> listedIn(Path csv) throws IOException {
        return rows(csv).stream().map(row -> fileOf(row, csv)).collect(Collectors.toSet());
    }

    private static Path fileOf(NamedCsvRecord row, Path csv) {
        return csv.toAbsolutePath()
                .resolveSibling(row.findField("file").orElse(""))
                .normalize();
    }

    private static List<NamedCsvRecord> rows(Path csv) throws IOException {
        if (!Files.isRegularFile(csv)) {
            throw new UsageException("There is no file " + csv + "; give a CSV file with the columns file and cost.");
        }
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder()
                .ofNamedCsvRecord(Input.of(Files.readAllBytes(csv)).text())) {
            return reader.stream().toList();
        }
    }

    public String name() {
        return String.valueOf(file.getFileName());
    }

    public boolean comparesPriority() {
        return reference.priorityLeftOut() > 0;
    }

    /** Infinite for a plan that is late, or that leaves stops out where the reference does not. */
    public double excessPercent(Score score) {
        if (score.lateness() == 0 && comparesPriority()) {
            long served = IntStream.range(0, problem.size())
                            .mapToLong(problem.rules()::priority)
                            .sum()
                    - reference.priorityLeftOut();
            return 100.0
                    * (double) (score.priorityLeftOut() - reference.priorityLeftOut())
                    / (double) Math.max(1, served);
        }
        return score.servesAllOnTime() ? 100 * (score.cost() / reference.cost() - 1) : Double.POSITIVE_INFINITY;
    }

    /** The cost at which a run may stop. */
    public double targetCost() {
        return reference.cost() * (1 + ROUNDING / 100);
    }
}
