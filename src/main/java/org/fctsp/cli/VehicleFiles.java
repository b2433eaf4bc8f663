package org.fctsp.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.fctsp.problem.Fleet;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Vehicle;
import org.fctsp.problem.internal.UsageException;

/** Names a file for each vehicle of a fleet. An id never adds a folder to a name, or gives two vehicles one file. */
final class VehicleFiles {
    private static final String PLACEHOLDER = "{vehicle}";
    private static final int MAX_ID_CHARS = 50;

    private VehicleFiles() {}

    static boolean isPattern(Path file) {
        return String.valueOf(file.getFileName()).contains(PLACEHOLDER);
    }

    /** By the vehicle's id. */
    static Map<String, Path> of(Path pattern, Problem problem) {
        Fleet fleet = problem.fleet();
        if (fleet == null) {
            throw new UsageException("The output " + pattern + " is for a fleet; give --vehicles, or another name.");
        }
        Set<String> taken = new HashSet<>();
        Map<String, Path> files = new HashMap<>();
        for (Vehicle vehicle : fleet.vehicles()) {
            String plain = vehicle.id()
                    .substring(0, Math.min(vehicle.id().length(), MAX_ID_CHARS))
                    .replaceAll("[^\\p{L}\\p{N}_-]|^-|^$", "_");
            String name = plain;
            // Some file systems do not tell capitals apart.
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = plain + "-" + copy;
            }
            files.put(
                    vehicle.id(),
                    pattern.resolveSibling(String.valueOf(pattern.getFileName()).replace(PLACEHOLDER, name)));
        }
        return files;
    }
}
