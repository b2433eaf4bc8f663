package org.fctsp.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.input.Input;
import org.fctsp.files.tour.Routes;
import org.fctsp.files.tour.Tours;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;

/**
 * Opens the files that a command was given, and puts the file's name into whatever is wrong with one.
 *
 * @param encoding of text that has no byte-order mark
 */
public record Inputs(Terminal terminal, Charset encoding, Limits limits) {
    interface StreamReader<T> {
        T read(InputStream in) throws IOException;
    }

    <T> T read(String file, Function<Input, T> reader) {
        return open(file, in -> reader.apply(Input.read(in, encoding, limits)));
    }

    void use(String file, Consumer<Input> reader) {
        read(file, input -> {
            reader.accept(input);
            return input;
        });
    }

    /** A saved plan in JSON or GPX is UTF-8, whatever its stops were read from. */
    Input readPlan(String file) {
        return open(file, in -> {
            byte[] bytes = in.readNBytes(limits.maxFileBytes() + 1);
            Input saved = Input.read(new ByteArrayInputStream(bytes), UTF_8, limits);
            return saved.isJson() || !saved.xmlRoot().isEmpty() || encoding.equals(UTF_8)
                    ? saved
                    : Input.of(bytes, encoding, limits);
        });
    }

    <T> T open(String file, StreamReader<T> reader) {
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

    public List<String> readTour(String file, List<String> ids) {
        Input input = readPlan(file);
        return blaming(file, () -> Tours.read(input, ids));
    }

    public Map<String, List<String>> readRoutes(String file, RequestDraft draft) {
        Input input = readPlan(file);
        return blaming(
                file,
                () -> Routes.read(
                        input,
                        draft.stops().ids(),
                        draft.fleet().vehicles().stream()
                                .map(vehicle -> vehicle.id)
                                .toList()));
    }

    public static <T> T blaming(String file, Supplier<T> work) {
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
