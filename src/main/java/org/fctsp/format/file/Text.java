package org.fctsp.format.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.fctsp.format.Limits;
import org.fctsp.problem.RequestException;

/**
 * A file's text, however it was saved, with its lines ended by \n.
 *
 * @param guessed whether it was not Unicode, and so was read as Windows-1252
 */
public record Text(String content, boolean guessed) {
    public static Text read(InputStream in, Limits limits) throws IOException {
        byte[] bytes = in.readNBytes(limits.maxFileBytes() + 1);
        limits.checkFileBytes(bytes.length);
        return decode(bytes);
    }

    public static Text decode(byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4)
                || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)
                || startsWith(bytes, 0x1f, 0x8b)) {
            throw RequestException.malformed("The file is a workbook or an archive; save it as CSV, or unpack it.");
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
            throw RequestException.malformed(
                    "The file is not text; give JSON, CSV, GeoJSON or TSPLIB, in UTF-8 or UTF-16.");
        }
        // Files that were joined keep their byte-order marks, and DOS ended a file with Ctrl-Z.
        return new Text(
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

    /** Without the spaces around it, no-break and zero-width ones too. */
    static String trim(String cell) {
        return cell.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\u200b", "")
                .strip();
    }

    static RequestException faultAt(long line, String message) {
        return RequestException.malformed("Line " + line + ": " + message);
    }

    /** Also JSON behind a comment or a fence, so that the error is about that and not about columns. */
    boolean isJson() {
        String opening = content.substring(0, Math.min(content.length(), 4096)).stripLeading();
        return opening.startsWith("{")
                || opening.matches("(?s)\\[\\s*+[\\[\\]{\"\\d].*|(//|/\\*|#|```)[^\n]*+\n\\s*+\\{.*");
    }

    byte[] utf8() {
        return content.getBytes(UTF_8);
    }
}
