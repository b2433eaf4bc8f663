package org.fctsp.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.tour.Routes;
import org.fctsp.format.internal.tour.Tours;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;

/** Opens the files that a command was given, and puts the file's name into whatever is wrong with one. */
final class Inputs {
    private Inputs() {}

    interface StreamReader<T> {
        T read(InputStream in) throws IOException;
    }

    static <T> T read(String file, Terminal terminal, Limits limits, Function<Input, T> reader) {
        return open(file, terminal, in -> reader.apply(Input.read(in, limits)));
    }

    static void use(String file, Terminal terminal, Limits limits, Consumer<Input> reader) {
        Input input = read(file, terminal, limits, Function.identity());
        blaming(file, () -> {
            reader.accept(input);
            return input;
        });
    }

    static <T> T open(String file, Terminal terminal, StreamReader<T> reader) {
        return blaming(file, () -> {
            try (InputStream in = file.equals("-") ? terminal.in() : Files.newInputStream(Path.of(file))) {
                return reader.read(in);
            } catch (NoSuchFileException missing) {
                throw RequestException.malformed("There is no such file; check the path.");
            } catch (IOException unreadable) {
                throw RequestException.malformed(
                        Files.isDirectory(Path.of(file))
                                ? "This is a folder; give a file."
                                : "The file cannot be read; check its permissions.");
            }
        });
    }

    static List<String> readTour(String file, Terminal terminal, Limits limits, List<String> ids) {
        return read(file, terminal, limits, input -> {
            if (input.isGuessed()) {
                terminal.note("warning: " + file + " is not UTF-8, and was read as Windows-1252.");
            }
            return Tours.read(input, ids);
        });
    }

    static Map<String, List<String>> readRoutes(String file, Terminal terminal, Limits limits, RequestDraft draft) {
        return read(
                file,
                terminal,
                limits,
                input -> Routes.read(
                        input,
                        draft.stops().ids(),
                        draft.fleet().vehicles().stream()
                                .map(vehicle -> vehicle.id)
                                .toList()));
    }

    static <T> T blaming(String file, Supplier<T> work) {
        try {
            return work.get();
        } catch (RequestException fault) {
            String message = fault.getMessage();
            String field = fault.path().isEmpty() || message.contains(fault.path()) || message.startsWith("Line ")
                    ? ""
                    : fault.path() + ": ";
            throw new RequestException(
                    fault.code(), fault.path(), (file.equals("-") ? "standard input" : file) + ": " + field + message);
        } catch (OutOfMemoryError tooBig) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    file + ": The file needs more memory than Java has; raise it with JAVA_OPTS=-Xmx...");
        }
    }
}
