package org.fctsp.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.fctsp.cli.flags.BrokerFlags;
import org.fctsp.cli.flags.RequestFlags;
import org.fctsp.cli.io.Client;
import org.fctsp.cli.io.Terminal;
import org.fctsp.cli.report.OutputFlags;
import org.fctsp.cli.report.Reporter;
import org.fctsp.cli.report.VehicleFiles;
import org.fctsp.problem.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a request to the workers. */
@Command(name = "submit", sortOptions = false, description = "Send a file to the workers, and follow its job.")
public final class SubmitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            description = "JSON, CSV, .xlsx, GeoJSON, GPX, KML or TSPLIB; - for standard input.")
    String file = "";

    @Option(names = "--no-wait", description = "Return once the broker has the request.")
    boolean noWait;

    @Mixin
    BrokerFlags broker = new BrokerFlags();

    @Mixin
    RequestFlags flags = new RequestFlags();

    @Mixin
    OutputFlags output = new OutputFlags();

    public SubmitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (noWait && !output.files.isEmpty()) {
            throw new UsageException("--output needs the result, so it cannot go with --no-wait; drop one of them.");
        }
        // The other formats give each leg's cost.
        flags.leavesCostsToWorkers = output.files.stream()
                .allMatch(saved ->
                        saved.toString().toLowerCase(Locale.ROOT).endsWith(".json") && !VehicleFiles.isPattern(saved));
        Client client = broker.client(terminal);
        return Reporter.run(file, flags, output, terminal, (request, reporter) -> {
            String job = client.submit(request, noWait ? null : reporter, Client.waitingHint(terminal));
            if (noWait) {
                reporter.sent(String.valueOf(request.id()), job);
            }
        });
    }
}
