package org.fctsp.format.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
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
import org.fctsp.format.Limits;
import org.fctsp.format.internal.Framing;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** The content of a file, which is either text or a ZIP archive. Its format is told by this, and not by its name. */
public final class Input {
    private static final int MAX_DIRECTORY_BYTES = 1 << 20;
    private static final Pattern XML_ROOT =
            Pattern.compile("(?s)(?:<\\?.*?\\?>\\s*+|<!--.*?-->\\s*+){0,9}+<(?:!DOCTYPE " + "|\\w+:)?(\\w+)[\\s>/\\[]");

    private final String text;
    private final boolean guessed;
    private final byte @Nullable [] archive;
    private final Limits limits;
    private @Nullable JsonNode json;

    /** Set if the text is read from its file on each pass, and only its opening is in memory. */
    private @Nullable LargeText large;

    private Input(String text, boolean guessed, byte @Nullable [] archive, Limits limits) {
        this.limits = limits;
        this.text = text;
        this.guessed = guessed;
        this.archive = archive;
    }

    public static Input read(InputStream in, Limits limits) throws IOException {
        byte[] bytes = in.readNBytes(limits.maxFileBytes() + 1);
        limits.checkFileBytes(bytes.length);
        return of(Framing.withoutSchemaId(bytes), limits);
    }

    /** A large table stays in its file, which must be open for as long as this is used. It has no {@link #text}. */
    public static Input ofFile(FileChannel file, Limits limits) throws IOException {
        limits.checkFileBytes(file.size());
        byte[] head = LargeText.head(file);
        if (file.size() <= LargeText.SAMPLE_BYTES
                || startsWith(head, 'P', 'K')
                || !unicodeOf(head).equals(UTF_8)) {
            return read(Channels.newInputStream(file), limits);
        }
        Input input = of(head, limits);
        input.large = new LargeText(
                file,
                input.guessed ? Charset.forName("windows-1252") : UTF_8,
                startsWith(head, 0xef, 0xbb, 0xbf) ? 3 : 0);
        return input;
    }

    public static Input ofText(String text, boolean guessed) {
        return new Input(text, guessed, null, Limits.DEFAULTS);
    }

    public static Input of(byte[] bytes) {
        return of(bytes, Limits.DEFAULTS);
    }

    private static Input of(byte[] bytes, Limits limits) {
        if (startsWith(bytes, 'P', 'K', 3, 4)) {
            return new Input("", false, bytes, limits);
        }
        if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw RequestException.malformed(
                    "The file is an old .xls workbook, or has a password; save it as .xlsx or CSV, with no password.");
        }
        if (startsWith(bytes, 0x1f, 0x8b)) {
            throw RequestException.malformed("The file is a gzip archive; unpack it.");
        }
        String content;
        boolean guessed = false;
        try {
            content =
                    unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            content = new String(bytes, Charset.forName("windows-1252"));
            guessed = true;
        }
        if (content.indexOf(0) >= 0) {
            throw RequestException.malformed("The file is not text; give .xlsx, KMZ, or text in UTF-8 or UTF-16.");
        }
        // Files that were joined keep their byte-order marks, and DOS ended a file with Ctrl-Z.
        return ofText(
                content.replace("\ufeff", "")
                        .replace("\u001a", "")
                        .replace("\r\n", "\n")
                        .replace('\r', '\n'),
                guessed);
    }

    private static Charset unicodeOf(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0) ? StandardCharsets.UTF_16BE : UTF_8;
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
        return new Archive(Objects.requireNonNull(archive), limits);
    }

    /** The name of the root element, with no prefix; empty if the file is not XML. */
    public String xmlRoot() {
        Matcher root = XML_ROOT.matcher(opening());
        return root.lookingAt() ? root.group(1) : "";
    }

    /** With its lines ended by \n. */
    public String text() {
        if (archive != null) {
            throw RequestException.malformed("The file is a workbook or an archive; save it as CSV, or unpack it.");
        }
        if (large != null) {
            throw new IllegalStateException("A large file is read through reader()");
        }
        return text;
    }

    /** The text from its start. Its lines may have any ending. */
    public Reader reader() {
        return large == null ? new StringReader(text()) : large.reader();
    }

    /** The first so many characters. */
    public String head(int chars) {
        return (large == null ? text() : text).substring(0, Math.min(text.length(), chars));
    }

    /** Some of the text that has its last two lines. */
    public String tail() {
        return large == null ? text() : large.tail();
    }

    /** Whether the text was not Unicode, and so was read as Windows-1252. */
    public boolean isGuessed() {
        return guessed;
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
