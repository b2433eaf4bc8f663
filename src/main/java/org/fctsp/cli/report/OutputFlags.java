package org.fctsp.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.output.History;
import org.fctsp.files.output.OutputFormat;
import org.fctsp.files.output.Presentation;
import org.fctsp.files.output.TileServer;
import org.fctsp.format.Event;
import org.fctsp.problem.Names;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;
import picocli.CommandLine.Option;

/** The flags that say where a job's result goes. */
public final class OutputFlags {
    @Option(names = "--json", description = "Print the events as JSON Lines, and nothing else.")
    public boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Save the tour as .json, .csv, .xlsx, .geojson, .gpx, .tour or .html. May be repeated. "
                    + "With {vehicle} in its name, each vehicle gets a file.")
    public List<Path> files = new ArrayList<>();

    @Option(
            names = "--tiles",
            paramLabel = "URL",
            description = "The page's street map, with {z}, " + "{x} and {y} (default: OpenStreetMap's).")
    String tiles = TileServer.OPEN_STREET_MAP.address();

    @Option(names = "--tiles-credit", paramLabel = "TEXT", description = "Its attribution (default: OpenStreetMap's).")
    String tilesCredit = TileServer.OPEN_STREET_MAP.credit();

    TileServer tileServer() {
        return new TileServer(tiles, tilesCredit);
    }

    /** Whether the summary shows only the beginning of a long tour. */
    boolean brief;

    /** Makes the summary fit a screen, wherever it goes. */
    public void keepBrief() {
        brief = true;
    }

    public void add(Path file) {
        files.add(file);
    }

    public boolean hasPage() {
        return files.stream()
                .anyMatch(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".html"));
    }

    /** Returns whether every file was written. */
    public boolean save(Problem problem, Event last, History history, Presentation presentation, Terminal terminal) {
        boolean saved = true;
        for (Path file : files) {
            try {
                OutputFormat format = OutputFormat.of(file.toString(), problem);
                if (VehicleFiles.isPattern(file)) {
                    Map<String, Path> names = VehicleFiles.of(file, problem, presentation.idleVehicles());
                    Map<String, byte[]> contents = format.writeEachVehicle(names.keySet(), problem, last, presentation);
                    for (Map.Entry<String, byte[]> content : contents.entrySet()) {
                        Files.write(Objects.requireNonNull(names.get(content.getKey())), content.getValue());
                    }
                    terminal.note("Wrote " + file + " for " + FleetSummary.count(contents.size(), "vehicle"));
                    List<String> others = VehicleFiles.others(file, names.values());
                    if (!others.isEmpty()) {
                        terminal.note("warning: No vehicle of this fleet has the files " + Names.of(others)
                                + "; delete any that are an earlier plan's.");
                    }
                } else {
                    Files.write(file, format.write(problem, last, history, presentation));
                    terminal.note("Wrote " + file);
                }
            } catch (IOException | IllegalArgumentException fault) {
                terminal.note("error: " + file + " could not be written: " + fault.getMessage());
                saved = false;
            }
        }
        return saved;
    }

    /** Refuses, before the search, an output that could not be written after it or that would replace an input. */
    public void check(Problem problem, List<String> idleVehicles, List<String> inputs) {
        for (Path file : files.stream()
                .flatMap(given -> VehicleFiles.isPattern(given)
                        ? VehicleFiles.of(given, problem, idleVehicles).values().stream()
                        : Stream.of(given))
                .toList()) {
            OutputFormat unused = OutputFormat.of(file.toString(), problem);
            Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)
                    || Files.isDirectory(file)
                    || !Files.isWritable(Files.exists(file) ? file : folder)) {
                throw new UsageException(
                        "The output " + file + " cannot be written; check that its folder exists and is writable.");
            }
            for (String input : inputs) {
                if (isSameFile(file, Path.of(input))) {
                    throw new UsageException("The output " + file + " is also an input; choose another name.");
                }
            }
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException fault) {
            throw new UsageException("The output " + one + " cannot be checked: " + fault.getMessage());
        }
    }
}
