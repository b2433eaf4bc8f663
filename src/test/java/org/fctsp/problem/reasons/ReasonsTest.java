package org.fctsp.problem.reasons;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.format.Event;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Options;
import org.fctsp.testing.Days;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The van drives east from x = 0 at 08:00, a unit a minute, and serves "kept" at x = 10. */
class ReasonsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    'x':100,'latest':32400          |                  |                   | It closes at 09:00, and cannot be reached before 09:40.
    'x':30                          |                  | ,'finishBy':30600 | It would add 40 min after 'depot', with 10 min to spare before the shift ends at 08:30.
    'x':1,'demand':3                | ,'demand':8      | ,'capacity':10    | It needs 3, and the vehicle has room for 2 of its 10.
    'x':-5,'latest':29160           | ,'latest':29460  |                   | It would add 10 min after 'depot', with 1 min to spare before 'kept' closes at 08:11.
    'x':-5,'latest':30240           | ,'latest':29400  |                   | It closes at 08:24, and after 'kept' it would be reached at 08:25.
    """)
    void aReasonNamesTheLimitWithItsFigures(String stop, String kept, String top, String reason) {
        String request =
                "{'schemaVersion':3,'start':'depot','departure':28800,'speed':" + 1 / 60.0 + Objects.toString(top, "")
                        + ",'stops':[{'id':'depot','x':0,'y':0},{'id':'kept','x':10,'y':0" + Objects.toString(kept, "")
                        + "},{'id':'out','y':0,'optional':true," + stop + "}]}";

        assertThat(Outcome.ofCli(request.replace('\'', '"'), "solve", "-", "--json")
                        .last()
                        .route()
                        .unassigned())
                .containsExactly(new Event.Unassigned("out", reason));
    }

    @Property(seed = "62", tries = 1000)
    void noStopThatABestPlanLeavesOutIsSaidToFit(@ForAll long seed) {
        Problem problem = Days.any(Problems.town(seed, 2 + Math.floorMod(seed, 8), 1 + Math.floorMod(seed, 3)), seed);

        Event.Route route = Event.Route.of(
                problem, Problems.solve(problem, new Options.Builder()).best());

        assertThat(Objects.requireNonNullElse(route.unassigned(), List.<Event.Unassigned>of()))
                .allSatisfy(left ->
                        assertThat(left.reason()).endsWith(".").doesNotContain("may still fit", "NaN", "Infinity"));
    }
}
