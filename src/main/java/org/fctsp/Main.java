package org.fctsp;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fctsp.cli.Cli;

/** The image's entry point: the worker by default, and any other command before Quarkus has started. */
@QuarkusMain
public final class Main {
    /** Fixed while a native image is built, which so leaves the command line out. */
    private static final boolean NATIVE = System.getProperty("org.graalvm.nativeimage.imagecode") != null;

    private Main() {}

    public static void main(String[] args) {
        if (args.length == 0 || Arrays.equals(args, new String[] {"worker"})) {
            if (NATIVE) {
                useOwnTemporaryFolder();
            }
            Quarkus.run();
        } else if (NATIVE) {
            System.err.println("The native binary is only the worker; use bin/fctsp for the other commands.");
            System.exit(2);
        } else {
            Cli.main(args);
        }
    }

    /**
     * Quarkus unpacks Snappy to a fixed name, and a worker crashes if another overwrites the library that it has
     * loaded.
     */
    private static void useOwnTemporaryFolder() {
        try {
            Path folder = Files.createTempDirectory("fctsp-worker-");
            folder.toFile().deleteOnExit();
            System.setProperty("java.io.tmpdir", folder.toString());
        } catch (IOException unwritable) {
            throw new UncheckedIOException("The worker needs a writable temporary folder", unwritable);
        }
    }
}
