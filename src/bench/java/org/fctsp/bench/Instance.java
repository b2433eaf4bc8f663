package org.fctsp.bench;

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
import org.fctsp.format.Decimal;
import org.fctsp.format.file.ProblemFiles;
import org.fctsp.format.file.Text;
import org.fctsp.problem.Problem;
import org.fctsp.problem.internal.UsageException;

/** A benchmark file, with its reference cost and the paper's time for it; NaN where the paper gives none. */
record Instance(Path file, Problem problem, double reference, double paperSeconds) {
    /** The folder's files that the reference file prices, smallest first. Its paths are relative to itself. */
    static List<Instance> in(Path folder, Path referenceFile, Predicate<Path> wanted) throws IOException {
        List<Instance> instances = new ArrayList<>();
        for (NamedCsvRecord row : rows(referenceFile)) {
            Path file = fileOf(row, referenceFile);
            double cost = Decimal.parse(row.findField("cost").orElse(""));
            if (file.startsWith(folder.toAbsolutePath().normalize()) && cost > 0 && wanted.test(file)) {
                instances.add(new Instance(
                        file,
                        ProblemFiles.read(file).problem(),
                        cost,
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

    static Set<Path> listedIn(Path csv) throws IOException {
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
                .ofNamedCsvRecord(Text.decode(Files.readAllBytes(csv)).content())) {
            return reader.stream().toList();
        }
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    double excessPercent(double cost) {
        return 100 * (cost / reference - 1);
    }

    /** The cost at so many percent above the reference, with room for the rounding of a sum of decimals. */
    double costAt(double percent) {
        return reference * (1 + percent / 100 + 1e-12);
    }
}
