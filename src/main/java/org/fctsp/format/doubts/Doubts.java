package org.fctsp.format.doubts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of all that the readers find odd in one request. What leaves the plan right is a warning. What could
 * change it is a doubt, and refuses the request, unless the user has asked for the input to be taken as given.
 */
public final class Doubts {
    private static final int MAX_LISTED = 5;

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Doubt> bySentence = new LinkedHashMap<>();
    private boolean asGiven;
    private boolean overruled;

    /** A null test holds for every problem. */
    private record Doubt(String path, @Nullable Predicate<Problem> changesPlan) {}

    /** Turns the doubts and the repairs off. */
    public void takeAsGiven() {
        asGiven = true;
    }

    /** Turns only the doubts off, for a request that was accepted before. */
    public void overrule() {
        overruled = true;
    }

    /** A reader repairs nothing if so. */
    public boolean isAsGiven() {
        return asGiven;
    }

    /** For something that leaves the plan right, or a repair that the input itself makes sure. */
    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** For two likely readings that give different plans, or a rule that cannot be kept. The sentence names the mend. */
    public void raise(String sentence) {
        raise("", sentence);
    }

    /** The path is a JSON Pointer into the request. */
    public void raise(String path, String sentence) {
        bySentence.putIfAbsent(sentence, new Doubt(path, null));
    }

    /** A doubt if the finished problem passes the test, and else a warning. */
    public void raiseIf(Predicate<Problem> changesPlan, String path, String sentence) {
        bySentence.putIfAbsent(sentence, new Doubt(path, changesPlan));
    }

    /**
     * The warnings. All the doubts are in one error, so that taking the input as given overrules none unseen.
     *
     * @param problem null for a file that is read apart from any request
     * @throws RequestException if a doubt stands
     */
    public List<String> settle(@Nullable Problem problem) {
        List<String> all = new ArrayList<>(warnings);
        List<String> standing = new ArrayList<>();
        bySentence.forEach(
                (sentence, doubt) -> (doubt.changesPlan == null || (problem != null && doubt.changesPlan.test(problem))
                                ? standing
                                : all)
                        .add(sentence));
        if (!standing.isEmpty() && !asGiven && !overruled) {
            throw RequestException.invalid(
                    Objects.requireNonNull(bySentence.get(standing.get(0))).path,
                    listed(standing)
                            + (problem == null
                                    ? ""
                                    : " To take the input as it stands, give --as-given or options.asGiven."));
        }
        return List.copyOf(all);
    }

    /** The fault with the doubts so far, one of which may be its cause. */
    public RequestException explain(RequestException fault) {
        List<String> sure = bySentence.entrySet().stream()
                .filter(doubt -> doubt.getValue().changesPlan == null && !asGiven && !overruled)
                .map(Map.Entry::getKey)
                .toList();
        return sure.isEmpty()
                ? fault
                : new RequestException(fault.code(), fault.path(), fault.getMessage() + " " + listed(sure));
    }

    private static String listed(List<String> sentences) {
        return String.join(" ", sentences.subList(0, Math.min(sentences.size(), MAX_LISTED)))
                + (sentences.size() > MAX_LISTED
                        ? " There are " + (sentences.size() - MAX_LISTED) + " more doubts."
                        : "");
    }
}
