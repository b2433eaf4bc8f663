package org.fctsp.sources.stored;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.LabelledMatrix;
import org.fctsp.format.Limits;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.sources.fetch.CostCache;
import org.fctsp.sources.fetch.Fetched;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Patience;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.Source;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** Loads each matrix once, off its jobs' threads, and again when its file changes. */
public final class StoredMatrices implements Source {
    private static final int TIMEOUT_MS = 15_000;

    private final Store store;
    private final Limits limits;
    private final CostCache cache;
    private final Executor threads;
    private final Meters meters;

    // The cache's lock guards these.
    private final Map<String, Loaded> loaded = new HashMap<>();
    private final Map<String, Refresh> refreshes = new HashMap<>();

    /** One file is read at a time, since that takes twice the memory of keeping it. */
    private final Object reading = new Object();

    /** A file that cannot be read is remembered too, so that it is not read for each job. */
    private final class Loaded implements CostCache.Entry {
        private static final int MIN_BYTES = 4096;

        final String name;
        final @Nullable StoredMatrix matrix;
        final String fault;
        volatile Store.Version version;
        volatile long checkedNanos = System.nanoTime();

        Loaded(String name, Store.Version version, @Nullable StoredMatrix matrix, String fault) {
            this.name = name;
            this.version = version;
            this.matrix = matrix;
            this.fault = fault;
        }

        @Override
        public long bytes() {
            return matrix == null ? MIN_BYTES : matrix.bytes();
        }

        @Override
        public void dropped() {
            loaded.remove(name, this);
        }
    }

    /** One look at a file, which all the jobs that need it meanwhile share. Its result is empty if there is no such file. */
    private static final class Refresh {
        final CompletableFuture<Optional<Loaded>> result = new CompletableFuture<>();
        volatile boolean isLoading;
    }

    /** The place is a folder or an HTTP address. */
    public StoredMatrices(
            String setting, String place, Limits limits, CostCache cache, Executor threads, Meters meters) {
        store = Server.isAddress(place)
                ? new WebFolder(new Server(setting, place, TIMEOUT_MS), limits.maxFileBytes())
                : new Folder(Path.of(place));
        this.limits = limits;
        this.cache = cache;
        this.threads = threads;
        this.meters = meters;
    }

    @Override
    public Fetched fetch(Problem problem, NamedCosts named, Patience patience) throws InterruptedException {
        for (int failures = 1; ; failures++) {
            try {
                Loaded found = find(named.source(), patience).orElseThrow(() -> unknown(named.source()));
                if (found.matrix == null) {
                    throw SourceFailure.lasting(found.fault);
                }
                return found.matrix.legsOf(problem.stops(), named);
            } catch (SourceFailure failure) {
                if (!failure.mayPass() || patience.hasRunOut(patience.sinceNanos())) {
                    throw failure.asFaultOf(named.source());
                }
                for (long end = System.nanoTime() + Patience.pauseNanos(failures); System.nanoTime() - end < 0; ) {
                    patience.abortIfCancelled();
                    Thread.sleep(Patience.POLL_MS);
                }
            }
        }
    }

    public static RequestException unknown(String name) {
        return RequestException.invalid(
                "/costs/source",
                "There is no source " + RequestException.quote(name)
                        + "; name a matrix in FCTSP_MATRICES, or a profile of FCTSP_ROUTING_*.");
    }

    private Optional<Loaded> find(String name, Patience patience) throws InterruptedException, SourceFailure {
        Refresh refresh;
        synchronized (cache) {
            Loaded known = loaded.get(name);
            if (known != null) {
                cache.touch(known);
                if (System.nanoTime() - known.checkedNanos < known.version.freshNanos()) {
                    meters.lookedUp(true);
                    return Optional.of(known);
                }
            }
            refresh = refreshes.computeIfAbsent(name, this::startRefresh);
        }
        Optional<Loaded> found = await(refresh, patience);
        meters.lookedUp(found.isPresent() && !refresh.isLoading);
        return found;
    }

    /** A file that is being loaded is waited for, however long that takes: the job's time is for a store that fails. */
    private static Optional<Loaded> await(Refresh refresh, Patience patience)
            throws InterruptedException, SourceFailure {
        while (true) {
            try {
                return refresh.result.get(Patience.POLL_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                patience.abortIfCancelled();
                if (!refresh.isLoading && patience.hasRunOut(patience.sinceNanos())) {
                    throw SourceFailure.silence();
                }
            } catch (ExecutionException failure) {
                if (failure.getCause() instanceof SourceFailure known) {
                    throw known;
                }
                throw new IllegalStateException(failure.getCause());
            }
        }
    }

    private Refresh startRefresh(String name) {
        Refresh refresh = new Refresh();
        threads.execute(() -> {
            try {
                refresh.result.complete(refreshOnce(name, refresh));
            } catch (SourceFailure | RuntimeException | Error failure) {
                meters.failed();
                refresh.result.completeExceptionally(failure);
            }
        });
        return refresh;
    }

    private Optional<Loaded> refreshOnce(String name, Refresh refresh) throws SourceFailure {
        try {
            long began = System.nanoTime();
            Store.Found found = store.find(name, versionOf(name), () -> refresh.isLoading = true);
            if (found != null && found.file() == null) {
                return Optional.of(confirm(name, found.version()));
            }
            forget(name);
            if (found == null) {
                return Optional.empty();
            }
            refresh.isLoading = true;
            Loaded read = load(name, found);
            if (read.matrix == null) {
                meters.failed();
            } else {
                meters.fetched(System.nanoTime() - began);
            }
            return Optional.of(read);
        } catch (IOException failure) {
            throw SourceFailure.of(failure);
        } catch (UncheckedIOException failure) {
            throw SourceFailure.of(Objects.requireNonNull(failure.getCause()));
        } finally {
            synchronized (cache) {
                refreshes.remove(name);
            }
        }
    }

    private Store.@Nullable Version versionOf(String name) {
        synchronized (cache) {
            Loaded known = loaded.get(name);
            return known == null ? null : known.version;
        }
    }

    private Loaded confirm(String name, Store.Version version) throws SourceFailure {
        synchronized (cache) {
            Loaded known = loaded.get(name);
            if (known == null) {
                throw SourceFailure.passing("the cache has too little room to keep it");
            }
            known.version = version;
            known.checkedNanos = System.nanoTime();
            return known;
        }
    }

    private void forget(String name) {
        synchronized (cache) {
            Optional.ofNullable(loaded.get(name)).ifPresent(cache::drop);
        }
    }

    private Loaded load(String name, Store.Found found) throws IOException, SourceFailure {
        AtomicLong reserved = new AtomicLong();
        synchronized (reading) {
            Loaded read;
            try (FileChannel file = Objects.requireNonNull(found.file())) {
                LabelledMatrix matrix = LabelledMatrix.read(
                        Input.ofFile(file, limits), limits, labels -> reserved.set(reserve(labels)));
                read = new Loaded(name, found.version(), new StoredMatrix(matrix), "");
            } catch (UncheckedIOException failure) {
                if (!(failure.getCause() instanceof CharacterCodingException)) {
                    throw failure;
                }
                read = new Loaded(name, found.version(), null, "its file is not UTF-8");
            } catch (RequestException fault) {
                read = new Loaded(
                        name,
                        found.version(),
                        null,
                        fault.getMessage().replaceFirst("(, or give --encoding.*)?\\.$", ""));
            } finally {
                cache.reserve(-reserved.get());
            }
            if (store.isBeingWritten(found.version())) {
                throw SourceFailure.passing("its file keeps changing");
            }
            synchronized (cache) {
                loaded.put(name, read);
                cache.add(read);
            }
            return read;
        }
    }

    private long reserve(int labels) {
        long bytes = StoredMatrix.bytesToRead(labels);
        if (bytes > cache.capacity()) {
            throw RequestException.malformed(
                    "its " + labels + " locations need " + ((bytes >> 20) + 1) + " MiB to load, and the cache has "
                            + (cache.capacity() >> 20) + "; raise the memory, or FCTSP_COSTS_CACHE_BYTES.");
        }
        cache.reserve(bytes);
        return bytes;
    }
}
