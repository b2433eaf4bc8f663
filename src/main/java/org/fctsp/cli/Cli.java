package org.fctsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.common.KafkaException;
import org.fctsp.cli.io.Terminal;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The command line. It starts no part of Quarkus. */
@Command(
        name = "fctsp",
        description = "Solves the free clustered travelling salesman problem, here or on Kafka workers.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 for a tour, 2 for bad usage or a rejected request, 1 otherwise.")
public final class Cli {

    /** By name, because a command costs start-up time even when unused, and the last three are not in the image. */
    private static final List<String> COMMANDS = List.of(
            "cli.Solve",
            "cli.Check",
            "cli.Submit",
            "cli.Watch",
            "cli.Cancel",
            "cli.Worker",
            "broker.Demo",
            "broker.Broker",
            "bench.Bench");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    public static void main(String[] args) {
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "off");
        System.exit(run(args, Terminal.standard()));
    }

    public static int run(String[] args, Terminal terminal) {
        CommandLine commands = new CommandLine(new Cli());
        List<String> named = COMMANDS.stream()
                .filter(name -> args.length > 0 && name.toLowerCase(Locale.ROOT).endsWith("." + args[0]))
                .toList();
        for (String name : named.isEmpty() ? COMMANDS : named) {
            add(commands, name, terminal);
        }
        commands.getCommandSpec().version("fctsp " + Cli.class.getPackage().getImplementationVersion());
        return commands.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setParameterExceptionHandler((fault, unused) -> misused(fault, terminal))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, terminal))
                .execute(args.length == 0 ? new String[] {"--help"} : args);
    }

    private static void add(CommandLine commands, String name, Terminal terminal) {
        try {
            commands.addSubcommand(Class.forName("org.fctsp." + name + "Command")
                    .getConstructor(Terminal.class)
                    .newInstance(terminal));
        } catch (ClassNotFoundException notInThisBuild) {
            // The production image has no broker and no benchmarks.
        } catch (ReflectiveOperationException bug) {
            throw new LinkageError(name, bug);
        }
    }

    private static int misused(CommandLine.ParameterException fault, Terminal terminal) {
        terminal.note("error: " + fault.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(fault, terminal.err());
        terminal.note("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** Reports what ended a command, and returns the exit status. */
    static int failed(Exception fault, Terminal terminal) {
        boolean badInput = fault instanceof RequestException
                || fault instanceof UsageException
                || fault instanceof InvalidPathException;
        if (badInput) {
            terminal.note("error: " + fault.getMessage());
        } else if (fault instanceof KafkaException) {
            String cause =
                    fault.getCause() == null ? "" : " " + fault.getCause().getMessage();
            terminal.note("error: Kafka: " + fault.getMessage() + cause);
            terminal.note("Check --bootstrap and --client-config, and that the broker is up.");
        } else if (fault instanceof IOException) {
            terminal.note("error: " + fault.getMessage());
        } else {
            terminal.note(
                    "error: This is a fault in fctsp, and not in your input. Please report it, with what follows.");
            fault.printStackTrace(terminal.err());
        }
        return badInput && !(fault instanceof RequestException failed && failed.code() == ErrorCode.INTERNAL)
                ? ExitCode.USAGE
                : ExitCode.SOFTWARE;
    }
}
