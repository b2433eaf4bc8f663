package org.fctsp.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public instances and the referee, which are kept beside the project and not in it. */
public final class Shared {
    private static final Path FOLDER = Path.of(System.getProperty("fctsp.shared", "../shared"));

    private Shared() {}

    /** Skips the test if the file is absent, or fails it under -Dfctsp.shared.required=true. */
    public static Path file(String name) {
        Path file = FOLDER.resolve(name).toAbsolutePath().normalize();
        if (Boolean.getBoolean("fctsp.shared.required")) {
            assertThat(file).exists();
        }
        assumeTrue(Files.exists(file), "Skipped, because " + file + " is absent");
        return file;
    }
}
