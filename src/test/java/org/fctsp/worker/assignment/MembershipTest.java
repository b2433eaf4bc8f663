package org.fctsp.worker.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.fctsp.worker.health.Health;
import org.junit.jupiter.api.Test;

class MembershipTest {
    @Test
    void aConsumerThatHasHungAsksForARestart() {
        AtomicLong nanos = new AtomicLong();
        Health health = new Health(nanos::get);
        AssignedPartitions assigned = new AssignedPartitions(nanos::get);
        Committer committer = new Committer(assigned, action -> new CompletableFuture<>(), 10_000, nanos::get);
        Membership membership = new Membership("workers", assigned, committer, health);
        membership.joined("one");
        committer.commitSoon();

        nanos.set(TimeUnit.MINUTES.toNanos(2));
        membership.check();
        assertThat(health.restartReason()).isNull();

        nanos.set(TimeUnit.MINUTES.toNanos(4));
        membership.check();
        assertThat(health.restartReason()).contains("hung");
    }
}
