package org.fctsp.api;

import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.problem.UsageException;
import org.fctsp.sources.Sources;
import org.fctsp.sources.fetch.Meters;

/**
 * The stored matrices and routing profiles that requests solved in this process may {@linkplain RequestBuilder#costs
 * name}. It holds their cache, so make one and share it among all your threads.
 */
public final class CostSources {
    final Sources sources;

    private CostSources(Sources sources) {
        this.sources = sources;
    }

    /**
     * From a worker's variables, such as {@code FCTSP_MATRICES} and {@code FCTSP_ROUTING_VAN_URL}. To follow the
     * environment, pass {@code System.getenv()}.
     *
     * @throws IllegalArgumentException naming a variable that is wrong
     */
    public static CostSources of(Map<String, String> variables, Limits limits) {
        try {
            return new CostSources(new Sources(variables, limits, name -> Meters.NONE));
        } catch (UsageException wrong) {
            throw new IllegalArgumentException(wrong.getMessage(), wrong);
        }
    }
}
