package org.fctsp.files.stops;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.fctsp.files.input.Input;
import org.fctsp.format.Limits;

/** Counts the lines that pass, so that a table too long for the heap can still be told from one that is too wide. */
final class LineCounter extends InputStream {
    private static final int OPENING_BYTES = 4096;

    private final InputStream in;
    private final ByteArrayOutputStream opening = new ByteArrayOutputStream();
    private long lines;
    /** Its lines say nothing, and counting them would slow a large request. */
    private boolean isJson;

    LineCounter(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        isJson |= opening.size() == 0 && count > 0 && bytes[offset] == '{';
        for (int i = 0; i < count && !isJson; i++) {
            lines += bytes[offset + i] == '\n' ? 1 : 0;
        }
        opening.write(bytes, offset, Math.max(0, Math.min(count, OPENING_BYTES - opening.size())));
        return count;
    }

    Input opening() {
        return Input.of(opening.toByteArray());
    }

    /** Reads on, keeping nothing, to the end or until one of the limits is passed. */
    long countLines(Limits limits) throws IOException {
        byte[] buffer = new byte[1 << 13];
        long bytes = 0;
        for (int count = 0; count >= 0 && lines <= limits.maxStops() + 1L; count = read(buffer)) {
            bytes += count;
            limits.checkFileBytes(bytes);
        }
        return lines;
    }
}
