package biplane.console;

import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.formats.InputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The entry point of the {@code biplane} command. It runs the named subcommand, and turns any failure into one error
 * message and an exit status.
 */
@Command(
        name = "biplane",
        description = "Emulates the control plane of a traffic-engineered MPLS network.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionProvider.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            CtlCommand.class,
            NodeCommand.class,
            ChaosCommand.class,
            TraceCommand.class,
            SimCommand.class,
            CompareCommand.class,
            OptimizeCommand.class,
            WhatIfCommand.class,
            ScriptCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            ReportCommand.class,
            CompletionCommand.class);

    static final int EXIT_OK = 0;
    static final int EXIT_CHECK_FAILED = 1;
    static final int EXIT_BAD_INPUT = 2;
    static final int EXIT_RUN_FAILED = 3;

    final Terminal terminal;
    final Environment environment;
    final CtrlCHandler ctrlCHandler = new CtrlCHandler();

    Main(Terminal terminal) {
        this(terminal, new Environment(System.getenv()));
    }

    Main(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    public static void main(String[] args) {
        if (args.length > 0 && args[0].equals(ChaosCommand.NAME)) {
            enableOwnAssertions();
        }
        // No option needs the SQL and time converters or Groovy closures, which picocli would otherwise load on every
        // start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        var main = new Main(new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.isInteractive(),
                Terminal.systemCharset()));
        main.ctrlCHandler.install();
        int status = EXIT_RUN_FAILED;
        try {
            status = main.execute(args);
        } finally {
            // Even if reporting a failure fails, the shutdown hook must not be left waiting for the status.
            main.ctrlCHandler.exit(status);
        }
    }

    /**
     * Turns on the assertions of every Biplane class, but not those of its libraries. A class reads this setting once,
     * when it is initialised, so the call must come before anything that uses an agent's class.
     */
    private static void enableOwnAssertions() {
        Main.class.getClassLoader().setPackageAssertionStatus("biplane", true);
    }

    int execute(String... args) {
        try {
            return commandLine(args)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, arguments) -> reportUsageError(e, arguments))
                    .setExecutionExceptionHandler((e, command, parsed) -> reportFailure(e))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            terminal.error("out of memory; raise the heap limit, for example with JAVA_OPTS=-Xmx8g");
            return EXIT_RUN_FAILED;
        } catch (RuntimeException | Error e) {
            // Picocli passes only a command's exceptions to its handler, and not errors such as a failed assertion.
            return reportFailure(e);
        } finally {
            terminal.flush();
        }
    }

    /**
     * Builds the command-line parser. Picocli takes a third of a second to read the options of all the subcommands, so
     * only the named subcommand is registered. Help and completion get them all.
     */
    CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command != CompletionCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        var line = new CommandLine(this);
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private int reportUsageError(ParameterException e, String[] arguments) {
        CommandLine command = e.getCommandLine();
        if (arguments.length == 0) {
            command.usage(terminal.err());
            return EXIT_BAD_INPUT;
        }
        terminal.error(String.valueOf(e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return EXIT_BAD_INPUT;
    }

    private int reportFailure(Throwable e) {
        if (e instanceof InputException || e instanceof RunException) {
            terminal.error(String.valueOf(e.getMessage()));
            return e instanceof InputException ? EXIT_BAD_INPUT : EXIT_RUN_FAILED;
        }
        if (e instanceof InvalidPathException invalid) {
            terminal.error(invalid.getInput() + ": this system does not allow that file name (" + invalid.getReason()
                    + "); choose another");
            return EXIT_BAD_INPUT;
        }
        StackTraceElement[] trace = e.getStackTrace();
        terminal.error("a bug in Biplane itself: " + e + (trace.length > 0 ? " in " + trace[0] : ""));
        return EXIT_RUN_FAILED;
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "biplane " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
