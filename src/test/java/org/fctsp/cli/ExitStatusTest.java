package org.fctsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import org.fctsp.cli.io.Terminal;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.ExitCode;

class ExitStatusTest {
    @Test
    void aFaultOfOursIsNotBadUsage() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream printed = new PrintStream(err, true, UTF_8);

        int status = Cli.failed(
                new IllegalArgumentException("bound must be positive"),
                new Terminal(InputStream.nullInputStream(), printed, printed, false));

        assertThat(status).isEqualTo(ExitCode.SOFTWARE);
        assertThat(err.toString(UTF_8)).contains("a fault in fctsp", "bound must be positive", "\tat org.fctsp");
    }

    @Test
    void aWindowsPathInTheClientsPropertiesIsBadUsage() {
        Outcome cancel =
                Outcome.ofCli("ssl.truststore.location=C:\\users\\ca.pem", "cancel", "van", "--client-config", "-");

        assertThat(cancel.status()).isEqualTo(ExitCode.USAGE);
        assertThat(cancel.err()).contains("write each backslash twice");
    }
}
