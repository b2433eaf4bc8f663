package org.fctsp.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.fctsp.format.Limits;
import org.fctsp.format.json.Framing;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** The content of a file, which is either text or a ZIP archive. Its format is told by this, and not by its name. */
public final class Input {
    private static final int MAX_DIRECTORY_BYTES = 1 << 20;
    private static final Pattern XML_ROOT =
            Pattern.compile("(?s)(?:<\\?.*?\\?>\\s*+|<!--.*?-->\\s*+){0,9}+<(?:!DOCTYPE " + "|\\w+:)?(\\w+)[\\s>/\\[]");

    private final String text;

    /** Whether its bytes were all text in its encoding. */
    private final boolean isDecoded;

    private final byte @Nullable [] archive;
    private final Charset encoding;
    private final Limits limits;
    private @Nullable JsonNode json;

    /** Set if the text is read from its file on each pass, and only its opening is in memory. */
    private @Nullable LargeText large;

    private Input(String text, boolean isDecoded, byte @Nullable [] archive, Charset encoding, Limits limits) {
        this.encoding = encoding;
        this.limits = limits;
        this.text = text;
        this.isDecoded = isDecoded;
        this.archive = archive;
    }

    /** The encoding is that of text with no byte-order mark. */
    public static Input read(InputStream in, Charset encoding, Limits limits) throws IOException {
        byte[] bytes = in.readNBytes(limits.maxFileBytes() + 1);
        limits.checkFileBytes(bytes.length);
        return of(Framing.withoutSchemaId(bytes), encoding, limits);
    }

    /** A large table stays in its file, which must be open for as long as this is used. It has no {@link #text}. */
    public static Input ofFile(FileChannel file, Limits limits) throws IOException {
        limits.checkFileBytes(file.size());
        byte[] head = LargeText.head(file);
        ByteOrderMark mark = markOf(head);
        if (file.size() <= LargeText.SAMPLE_BYTES
                || startsWith(head, 'P', 'K')
                || !(mark == null || mark.equals(ByteOrderMark.UTF_8))) {
            return read(Channels.newInputStream(file), UTF_8, limits);
        }
        Input input = of(head, UTF_8, limits);
        input.large = new LargeText(file, mark == null ? 0 : mark.length());
        return input;
    }

    public static Input ofText(String text) {
        return new Input(text, true, null, UTF_8, Limits.DEFAULTS);
    }

    public static Input of(byte[] bytes) {
        return of(bytes, UTF_8, Limits.DEFAULTS);
    }

    public static Input of(byte[] bytes, Charset encoding, Limits limits) {
        if (startsWith(bytes, 'P', 'K', 3, 4)) {
            return new Input("", true, bytes, encoding, limits);
        }
        if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw RequestException.malformed(
                    "The file is an old .xls workbook, or has a password; save it as .xlsx or CSV, with no password.");
        }
        if (startsWith(bytes, 0x1f, 0x8b)) {
            throw RequestException.malformed("The file is a gzip archive; unpack it.");
        }
        ByteOrderMark mark = markOf(bytes);
        Charset charset = mark == null ? encoding : Charset.forName(mark.getCharsetName());
        String content;
        boolean isDecoded;
        try {
            content = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            isDecoded = content.indexOf(0) < 0;
        } catch (CharacterCodingException otherEncoding) {
            content = new String(bytes, charset);
            isDecoded = false;
        }
        // Files that were joined keep their byte-order marks, and DOS ended a file with Ctrl-Z.
        return new Input(
                content.replace("\ufeff", "")
                        .replace("\u001a", "")
                        .replace("\r\n", "\n")
                        .replace('\r', '\n'),
                isDecoded,
                null,
                encoding,
                limits);
    }

    private static @Nullable ByteOrderMark markOf(byte[] bytes) {
        try (BOMInputStream in = BOMInputStream.builder()
                .setInputStream(new ByteArrayInputStream(bytes))
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            return in.getBOM();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xff) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    public boolean isArchive() {
        return archive != null;
    }

    /** Whether it is an archive that seems to have an entry with this, in lower case, in its name. */
    public boolean isArchiveWith(String name) {
        // The names are stored as they are, in a list at the end.
        int length = archive == null ? 0 : Math.min(archive.length, MAX_DIRECTORY_BYTES);
        return archive != null
                && new String(archive, archive.length - length, length, StandardCharsets.ISO_8859_1)
                        .toLowerCase(Locale.ROOT)
                        .contains(name);
    }

    public Archive openArchive() {
        return new Archive(Objects.requireNonNull(archive), encoding, limits);
    }

    /** The name of the root element, with no prefix; empty if the file is not XML. */
    public String xmlRoot() {
        Matcher root = XML_ROOT.matcher(opening());
        return root.lookingAt() ? root.group(1) : "";
    }

    /** With its lines ended by \n. */
    public String text() {
        requireText();
        if (large != null) {
            throw new IllegalStateException("A large file is read through reader()");
        }
        return text;
    }

    private void requireText() {
        if (archive != null) {
            throw RequestException.malformed("The file is a workbook or an archive; save it as CSV, or unpack it.");
        }
        if (!isDecoded) {
            throw notDecoded();
        }
    }

    public static RequestException notDecoded() {
        return RequestException.malformed(
                "The file is not text in UTF-8, or in the encoding that was named; save it as UTF-8, or give --encoding, such as windows-1252, windows-1251 or UTF-16LE.");
    }

    /** For the benchmarks' formats, which are ASCII with stray bytes in their comments. An archive has none. */
    public String asciiText() {
        return text;
    }

    /** The text from its start. Its lines may have any ending. */
    public Reader reader() {
        return large == null ? new StringReader(text()) : large.reader();
    }

    /** The first so many characters. */
    public String head(int chars) {
        requireText();
        return text.substring(0, Math.min(text.length(), chars));
    }

    /** Some of the text that has its last two lines. */
    public String tail() {
        return large == null ? text() : large.tail();
    }

    /** Also JSON behind a comment or a fence, so that the error is about that and not about columns. */
    public boolean isJson() {
        String opening = opening();
        return opening.startsWith("{")
                || opening.matches("(?s)\\[\\s*+[\\[\\]{\"\\d].*|(//|/\\*|#|```)[^\n]*+\n\\s*+(\\[\\s*+)?\\{.*");
    }

    private String opening() {
        return text.substring(0, Math.min(text.length(), 4096)).stripLeading();
    }

    public byte[] utf8() {
        return text().getBytes(UTF_8);
    }

    /** A missing node if the file is not JSON. */
    public JsonNode json() {
        if (json == null) {
            json = isJson() ? Json.tree(utf8()) : MissingNode.getInstance();
        }
        return json;
    }
}
