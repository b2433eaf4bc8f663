package org.fctsp.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.problem.RequestException;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Patience;

/** Sources under test, with what their meters have heard. */
final class Fetching implements Meters {
    final AtomicInteger hits = new AtomicInteger();
    final AtomicInteger fetches = new AtomicInteger();
    final AtomicInteger failures = new AtomicInteger();
    final Sources sources;

    Fetching(Map<String, String> variables) {
        sources = new Sources(variables, Limits.DEFAULTS, name -> this);
    }

    static Request read(String json) {
        return RequestReader.read(json.getBytes(UTF_8), Limits.DEFAULTS);
    }

    Request priced(Request request) throws InterruptedException {
        return sources.fetch(request, new Patience(System.nanoTime(), TimeUnit.MINUTES.toNanos(1), () -> false))
                .toRequest();
    }

    /** With little patience. */
    RequestException faultOf(Request request) {
        return catchThrowableOfType(
                RequestException.class,
                () -> sources.fetch(
                        request, new Patience(System.nanoTime(), TimeUnit.MILLISECONDS.toNanos(700), () -> false)));
    }

    @Override
    public void lookedUp(boolean isHit) {
        hits.addAndGet(isHit ? 1 : 0);
    }

    @Override
    public void fetched(long nanos) {
        fetches.incrementAndGet();
    }

    @Override
    public void failed() {
        failures.incrementAndGet();
    }
}
