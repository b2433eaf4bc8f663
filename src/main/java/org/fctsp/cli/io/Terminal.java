package org.fctsp.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import org.fctsp.format.Plain;

/**
 * A command's streams. Lines for a person go through here, so that users' text cannot steer the terminal.
 *
 * @param live whether a person is watching, so that a line can be redrawn
 */
public record Terminal(InputStream in, PrintStream out, PrintStream err, boolean live) {
    public static Terminal standard() {
        // The launcher knows whether standard error is a terminal, which Java cannot ask.
        return new Terminal(
                System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err), Boolean.getBoolean("fctsp.terminal"));
    }

    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new FileOutputStream(stream), true, UTF_8);
    }

    /** A line of the result. */
    public void say(String line) {
        out.println(Plain.text(line));
    }

    /** A line about the work, on standard error. */
    public void note(String line) {
        clearProgress();
        err.println(Plain.text(line));
    }

    public void progress(String line) {
        clearProgress();
        err.print(live ? line : line + "\n");
        err.flush();
    }

    public void clearProgress() {
        if (live) {
            err.print("\r\u001b[K");
        }
    }
}
