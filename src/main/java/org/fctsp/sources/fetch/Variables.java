package org.fctsp.sources.fetch;

import java.util.Map;
import java.util.Optional;
import org.fctsp.format.Limits;
import org.fctsp.problem.UsageException;

/** Settings by the names of their environment variables. An empty one is not set. */
public record Variables(Map<String, String> values) {
    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).map(String::strip).filter(text -> !text.isEmpty());
    }

    public String required(String name) {
        return text(name)
                .orElseThrow(() ->
                        new UsageException(name + " is not set; a routing profile needs an engine and its address."));
    }

    public long whole(String name, long fallback, long min, long max) {
        return text(name).map(text -> Limits.wholeSetting(name, text, min, max)).orElse(fallback);
    }
}
