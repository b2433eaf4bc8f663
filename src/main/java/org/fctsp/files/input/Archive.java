package org.fctsp.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fctsp.problem.RequestException.malformed;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BOMInputStream;
import org.fctsp.format.Limits;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;

/** A ZIP archive that has been found whole, and no bigger unpacked than a file may be. */
public final class Archive implements AutoCloseable {
    private final ZipFile zip;
    private final Charset encoding;
    private final Limits limits;

    /** Through a temporary file, because Excel's streamed archives can be read only from their end. */
    Archive(byte[] bytes, Charset encoding, Limits limits) {
        this.encoding = encoding;
        this.limits = limits;
        zip = open(bytes);
        try {
            verify(limits);
        } catch (RuntimeException fault) {
            close();
            throw fault;
        }
    }

    private static ZipFile open(byte[] bytes) {
        try {
            Path file = Files.createTempFile("fctsp", ".zip");
            try {
                Files.write(file, bytes);
                return new ZipFile(file.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
            } catch (ZipException | EOFException | IllegalArgumentException fault) {
                throw damaged();
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException fault) {
            throw malformed("The archive needs a temporary file, which cannot be written; "
                    + "set JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
        }
    }

    /** An archive may lie about its sizes, so it is also unpacked once and counted. */
    private void verify(Limits limits) {
        try {
            requireWithin(
                    (long) zip.stream()
                            .mapToDouble(entry -> Math.max(0, entry.getSize()))
                            .sum(),
                    limits);
            long total = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : zip.stream().toList()) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        total += count;
                        requireWithin(total, limits);
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw damaged();
                    }
                }
            }
        } catch (IOException | IllegalArgumentException fault) {
            throw damaged();
        }
    }

    private static void requireWithin(long bytes, Limits limits) {
        if (bytes > limits.maxFileBytes()) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    "The archive unpacks to more than " + limits.maxFileBytes() + " bytes; use a smaller one, or raise "
                            + Limits.variable("fctsp.limits.max-file-bytes") + ".");
        }
    }

    public static RequestException damaged() {
        return malformed("The archive is damaged, cut short or has a password; save it again, with none.");
    }

    public List<String> names() {
        return zip.stream().map(ZipEntry::getName).toList();
    }

    public Input input(String name) {
        try (InputStream in = stream(name)) {
            return Input.of(in.readAllBytes(), encoding, limits);
        } catch (IOException fault) {
            throw damaged();
        }
    }

    /** An entry in UTF-8, which is read only as it is needed, until the archive is closed. */
    public Xml xml(String name) {
        try {
            return new Xml(new InputStreamReader(
                    BOMInputStream.builder().setInputStream(stream(name)).get(), UTF_8));
        } catch (IOException fault) {
            throw damaged();
        }
    }

    private InputStream stream(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged();
        }
        return zip.getInputStream(entry);
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
