package org.fctsp.worker.health;

import java.util.Locale;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnreleasedInstanceIdException;

/** Why a worker is not ready. The labels are public: they are in the probe's body and on a metric. */
public enum Cause {
    STARTING,
    BROKER,
    TOPIC,
    GROUP,
    DUPLICATE_INSTANCE,
    READ,
    WRITE,
    STOPPING;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The cause that a Kafka client's failure names, or this one if it names none. */
    public Cause unlessNamedBy(Throwable failure) {
        if (failure instanceof AuthenticationException) {
            return BROKER;
        }
        if (failure instanceof GroupAuthorizationException) {
            return GROUP;
        }
        if (failure instanceof FencedInstanceIdException || failure instanceof UnreleasedInstanceIdException) {
            return DUPLICATE_INSTANCE;
        }
        if (failure instanceof TransactionalIdAuthorizationException) {
            return WRITE;
        }
        return failure.getCause() == null ? this : unlessNamedBy(failure.getCause());
    }
}
