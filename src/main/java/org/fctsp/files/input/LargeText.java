package org.fctsp.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** Text that is too large to hold. Its readers share one open file, so a new file of that name does not disturb them. */
record LargeText(FileChannel file, int firstByte) {
    static final int SAMPLE_BYTES = 2 << 20;

    /** Whole lines if it has any, so that no character is cut. */
    static byte[] head(FileChannel file) throws IOException {
        byte[] sample = from(file, 0).readNBytes(SAMPLE_BYTES);
        int end = sample.length;
        while (end > 0 && sample[end - 1] != '\n' && sample[end - 1] != '\r') {
            end--;
        }
        return end == 0 ? sample : Arrays.copyOf(sample, end);
    }

    String tail() {
        try {
            return new String(from(file, file.size() - SAMPLE_BYTES).readAllBytes(), UTF_8)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    Reader reader() {
        return new InputStreamReader(from(file, firstByte), UTF_8.newDecoder());
    }

    private static InputStream from(FileChannel file, long start) {
        return new InputStream() {
            private long position = start;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = file.read(ByteBuffer.wrap(bytes, offset, length), position);
                position += Math.max(0, count);
                return count;
            }
        };
    }
}
