package org.fctsp.worker.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.fctsp.worker.health.Cause;
import org.junit.jupiter.api.Test;

class CommitterTest {
    private final Group group = new Group();

    @Test
    void itCommitsWhatIsNewAtOnceAndOtherwiseOnlyToKeepTheLease() {
        Assignment assignment = group.start(4);
        group.finish(4);
        group.committer.commitSoon();
        assertThat(group.commits).map(OffsetAndMetadata::offset).containsExactly(4L, 5L);
        group.run(20_000);
        assertThat(group.commits).hasSize(12);
        assertThat(assignment.lease().holds()).isTrue();
    }

    @Test
    void aLeaseLapsesWithoutCommitsAndThenTakesTwo() {
        Assignment assignment = group.start(4);
        group.refusal = new CommitFailedException();
        group.run(Group.LEASE_MS - 200);
        assertThat(assignment.lease().holds()).isTrue();
        group.run(200);
        assertThat(assignment.lease().holds()).isFalse();
        group.refusal = null;
        group.run(200);
        assertThat(assignment.lease().holds()).isFalse();
        group.run(200);
        assertThat(assignment.lease().holds()).isTrue();
    }

    @Test
    void aRevokeCommitsUnlessTheWorkerWasFrozenPastItsLease() {
        group.start(4);
        group.finish(4);
        group.revoke();
        assertThat(group.commits).map(OffsetAndMetadata::offset).containsExactly(4L, 5L);

        group.start(5);
        group.finish(5);
        group.clock.advanceMs(Group.LEASE_MS);
        group.revoke();
        assertThat(group.commits).map(OffsetAndMetadata::offset).containsExactly(4L, 5L, 5L);
    }

    @Test
    void aWorkerIsReadyFromItsFirstCommitUntilTheGroupHasLongRefusedThem() {
        group.membership.joining();
        group.assign();
        group.run(1000);
        assertThat(group.health.causes()).containsOnlyKeys(Cause.STARTING);
        group.current().restored(Group.index(), 0);
        group.run(200);
        group.refusal = new CommitFailedException("No such member");
        group.run(15_000);
        assertThat(group.health.causes()).isEmpty();
        group.run(5000);
        assertThat(group.health.causes().get(Cause.GROUP)).contains("No such member");
    }

    @Test
    void aWorkerThatIsNotAssignedAgainAfterARevokeIsOutsideTheGroup() {
        group.start(0);
        group.run(200);
        group.revoke();
        group.run(13_000);
        assertThat(group.health.causes()).containsOnlyKeys(Cause.GROUP);
        assertThat(group.health.restartReason()).isNull();
    }

    @Test
    void aRestoreThatNeverEndsIsNoFaultOfTheGroups() {
        group.assign();
        group.run(13_000);
        assertThat(group.health.causes()).containsOnlyKeys(Cause.STARTING, Cause.READ);
    }
}
