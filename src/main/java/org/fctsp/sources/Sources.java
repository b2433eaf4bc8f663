package org.fctsp.sources;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.problem.NamedCosts;
import org.fctsp.sources.fetch.CostCache;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Patience;
import org.fctsp.sources.fetch.Source;
import org.fctsp.sources.fetch.Variables;
import org.fctsp.sources.roads.RoadSource;
import org.fctsp.sources.roads.RoutingProfile;
import org.fctsp.sources.stored.StoredMatrices;
import org.jspecify.annotations.Nullable;

/** All the sources that the operator has set up, and the cache that they share. */
public final class Sources {
    /** What the meters call the stored matrices, whose own names are the callers'. */
    public static final String MATRICES = "matrices";

    private static final Pattern ROUTING = Pattern.compile("FCTSP_ROUTING_(\\w+?)_(?:ENGINE|URL|PROFILE)");
    private static final double HEAP_SHARE = 0.4;

    private final CostCache cache;
    private final Map<String, Source> profiles = new HashMap<>();
    private final @Nullable Source matrices;

    /** Throws {@link UsageException} for a bad setting. No source is asked anything until a request names it. */
    public Sources(Map<String, String> environment, Limits limits, Function<String, Meters> meters) {
        Variables variables = new Variables(Map.copyOf(environment));
        long heap = Runtime.getRuntime().maxMemory();
        cache = new CostCache(variables.whole("FCTSP_COSTS_CACHE_BYTES", (long) (HEAP_SHARE * heap), 0, heap));
        Executor threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "fctsp-fetch");
            thread.setDaemon(true);
            return thread;
        });
        for (String variable : new TreeSet<>(environment.keySet())) {
            Matcher routing = ROUTING.matcher(variable);
            if (routing.matches() && variables.text(variable).isPresent()) {
                profiles.computeIfAbsent(
                        routing.group(1),
                        name -> new RoadSource(
                                RoutingProfile.from(name, "FCTSP_ROUTING_" + name + "_", variables),
                                cache,
                                threads,
                                meters.apply(name.toLowerCase(Locale.ROOT))));
            }
        }
        matrices = variables
                .text("FCTSP_MATRICES")
                .map(place ->
                        new StoredMatrices("FCTSP_MATRICES", place, limits, cache, threads, meters.apply(MATRICES)))
                .orElse(null);
    }

    /** The most heap that its cache may take; none if there are no sources. */
    public long maxBytes() {
        return matrices == null && profiles.isEmpty() ? 0 : cache.capacity();
    }

    public long cachedBytes() {
        return cache.bytes();
    }

    /** The profile that has this name, or else the stored matrices. */
    public String ownerOf(String name) {
        return profiles.containsKey(Limits.variable(name)) ? Limits.variable(name) : MATRICES;
    }

    /** For a request with {@link NamedCosts}. It throws as {@link Source#fetch} does. */
    public Pricing fetch(Request request, Patience patience) throws InterruptedException {
        NamedCosts named = (NamedCosts) request.problem().costs();
        Source source = profiles.getOrDefault(Limits.variable(named.source()), matrices);
        if (source == null) {
            throw StoredMatrices.unknown(named.source());
        }
        return new Pricing(request, named, source.fetch(request.problem(), named, patience));
    }
}
