package org.fctsp.testing;

import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert;
import org.fctsp.problem.RequestException;

/** The error that some input must end in. */
public final class Refusal {
    private Refusal() {}

    public static String of(ThrowableAssert.ThrowingCallable reading) {
        return Assertions.assertThatExceptionOfType(RequestException.class)
                .isThrownBy(reading)
                .actual()
                .getMessage();
    }
}
