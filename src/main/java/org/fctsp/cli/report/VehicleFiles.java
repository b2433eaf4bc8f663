package org.fctsp.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;

/** Names a file for each vehicle of a fleet. An id never adds a folder to a name, or gives two vehicles one file. */
public final class VehicleFiles {
    private static final String PLACEHOLDER = "{vehicle}";
    private static final int MAX_ID_CHARS = 50;

    private VehicleFiles() {}

    public static boolean isPattern(Path file) {
        return String.valueOf(file.getFileName()).contains(PLACEHOLDER);
    }

    /** By the vehicle's id, for those of the fleet and those that are not available. */
    static Map<String, Path> of(Path pattern, Problem problem, List<String> idle) {
        if (!problem.hasFleet()) {
            throw new UsageException("The output " + pattern + " is for a fleet; give --vehicles, or another name.");
        }
        Set<String> taken = new HashSet<>();
        Map<String, Path> files = new HashMap<>();
        for (String id : Stream.concat(problem.fleet().ids().stream(), idle.stream())
                .distinct()
                .toList()) {
            String plain =
                    id.substring(0, Math.min(id.length(), MAX_ID_CHARS)).replaceAll("[^\\p{L}\\p{N}_-]|^-|^$", "_");
            String name = plain;
            // Some file systems do not tell capitals apart.
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = plain + "-" + copy;
            }
            files.put(
                    id,
                    pattern.resolveSibling(String.valueOf(pattern.getFileName()).replace(PLACEHOLDER, name)));
        }
        return files;
    }

    /** The other files whose names fit, which may be an earlier and larger fleet's. They are not ours to replace. */
    static List<String> others(Path pattern, Collection<Path> own) throws IOException {
        Pattern name =
                Pattern.compile(Stream.of(String.valueOf(pattern.getFileName()).split(Pattern.quote(PLACEHOLDER), -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".+")));
        Set<String> written =
                own.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.toSet());
        try (Stream<Path> files =
                Files.list(Objects.requireNonNull(pattern.toAbsolutePath().getParent()))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(file -> name.matcher(file).matches() && !written.contains(file))
                    .sorted()
                    .toList();
        }
    }
}
