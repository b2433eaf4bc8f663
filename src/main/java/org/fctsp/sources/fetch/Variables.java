package org.fctsp.sources.fetch;

import java.util.Map;
import java.util.Optional;
import org.fctsp.problem.RequestException;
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
        String text = text(name).orElse(Long.toString(fallback));
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new UsageException(name + " is " + RequestException.quote(text) + "; give a whole number from " + min
                    + " to " + max + ".");
        }
        return Long.parseLong(text);
    }
}
