package org.fctsp.sources.stored;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Files in a folder, which is looked at for every job. */
record Folder(Path path) implements Store {
    /** A file that was written more recently than this may not be whole yet. */
    private static final Duration SETTLING = Duration.ofMillis(500);

    private record Stamp(
            Path file,
            long size,
            FileTime modified,
            @Nullable Object key) implements Version {
        static Stamp of(Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(file, attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
        }

        @Override
        public long freshNanos() {
            return 0;
        }
    }

    @Override
    public @Nullable Found find(String name, @Nullable Version known, Runnable answered)
            throws IOException, SourceFailure {
        if (!Files.isDirectory(path)) {
            throw SourceFailure.passing("the folder of matrices is missing");
        }
        for (String extension : EXTENSIONS) {
            Path file = inside(name + extension);
            if (file != null) {
                Stamp stamp = Stamp.of(file);
                return new Found(stamp, stamp.equals(known) ? null : FileChannel.open(file));
            }
        }
        return null;
    }

    /** Kubernetes mounts files as links, which are followed as long as they stay in the folder. */
    private @Nullable Path inside(String name) throws IOException {
        try {
            Path file = path.resolve(name);
            Path real = Files.isRegularFile(file) ? file.toRealPath() : null;
            return real != null && real.startsWith(path.toRealPath()) ? real : null;
        } catch (InvalidPathException notInThisLocale) {
            return null;
        }
    }

    /** It waits out the rest of the settling time, since a writer may only have paused. */
    @Override
    public boolean isBeingWritten(Version version) throws IOException {
        Stamp stamp = (Stamp) version;
        Duration age = Duration.between(stamp.modified.toInstant(), Instant.now());
        if (age.abs().compareTo(SETTLING) < 0) {
            LockSupport.parkNanos(SETTLING.minus(age.abs()).toNanos());
        }
        return !stamp.equals(Stamp.of(stamp.file));
    }
}
