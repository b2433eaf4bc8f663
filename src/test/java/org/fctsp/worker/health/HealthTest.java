package org.fctsp.worker.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.fctsp.format.Plain;
import org.fctsp.testing.FakeClock;
import org.junit.jupiter.api.Test;

class HealthTest {
    private final FakeClock clock = new FakeClock();
    private final Health health = new Health(clock);

    @Test
    void aCauseLastsUntilEachOfItsConditionsIsCleared() {
        Health.Condition first = health.condition();
        first.raise(Cause.WRITE, "a");
        try (Health.Condition second = health.condition()) {
            second.raise(Cause.WRITE, "b\n");
            clock.advanceMs(1_000_000);
            assertThat(health.causes()).isEqualTo(Map.of(Cause.WRITE, Plain.text("a; b\n")));
        }
        assertThat(health.causes()).isEqualTo(Map.of(Cause.WRITE, "a"));
        first.clear();
        assertThat(health.causes()).isEmpty();
        assertThat(health.restartReason()).isNull();
    }

    @Test
    void aReportExpiresAndADelayedConditionBegins() {
        health.report(Cause.READ, "poll");
        health.condition().raiseAfter(Duration.ofSeconds(10), Cause.GROUP, "join");
        assertThat(health.causes()).containsOnlyKeys(Cause.READ);
        clock.advanceMs(10_000);
        assertThat(health.causes()).containsOnlyKeys(Cause.GROUP);
    }

    @Test
    void aTaskThatFailsInAWayThatNoRetryFixesAsksForARestart() {
        Retry.untilDone(health, Cause.READ, "Reading", () -> false, failing -> {
            throw new IllegalStateException("a user's text");
        });
        assertThat(health.restartReason()).isEqualTo("Reading has stopped with IllegalStateException");
        assertThat(health.causes()).containsOnlyKeys(Cause.READ);
    }
}
