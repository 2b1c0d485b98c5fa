package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.management.LocalRunRegistry;
import biplane.console.management.ManagementClient;
import biplane.console.management.ManagementReplyText;
import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.emulator.net.HostPort;
import biplane.formats.AtomicFileWriter;
import biplane.proto.management.DemandName;
import biplane.proto.management.FlowName;
import biplane.proto.management.ManagementGrpc.ManagementBlockingStub;
import biplane.proto.management.Nothing;
import biplane.proto.management.RouterName;
import biplane.proto.management.ScenarioEntry;
import biplane.proto.management.ScenarioText;
import biplane.proto.management.Selection;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;

/**
 * The {@code ctl} command, the client of a live run's management service. Each subcommand is one method, and makes one
 * gRPC call.
 */
@Command(
        name = "ctl",
        description = "Shows the state of a live run, and injects events and demands.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExample:%n  biplane run examples/demo.yaml --duration forever &%n"
                + "  biplane ctl inject link-down London Paris%n  biplane ctl trace London Paris")
final class CtlCommand {
    private static final Nothing NOTHING = Nothing.getDefaultInstance();

    /** The flags that narrow a list of demands or LSPs by head end, demand or link. */
    static final class DemandFilterOptions {
        @Option(names = "--router", paramLabel = "R", description = "Only those whose head end is this router.")
        private String router = "";

        @Option(names = "--demand", paramLabel = "ID", description = "Only this demand, or its LSPs.")
        private String demand = "";

        @Option(
                names = "--link",
                paramLabel = "ID|FROM TO",
                arity = "1..2",
                hideParamSyntax = true,
                description = "Only those that cross this link.")
        private List<String> link = new ArrayList<>();

        Selection selection() {
            return Selection.newBuilder()
                    .setRouter(router)
                    .setDemand(demand)
                    .addAllLink(link)
                    .build();
        }
    }

    @Mixin
    private final TokenOption token = new TokenOption();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = "--at",
            paramLabel = "HOST:PORT",
            order = 40,
            scope = ScopeType.INHERIT,
            converter = HostPortConverter.class,
            description = "The run's management address (default: your only run on this machine).")
    private @Nullable HostPort address;

    @Option(
            names = "--tls",
            paramLabel = "DIR",
            order = 45,
            scope = ScopeType.INHERIT,
            description = "The folder with the cluster's ca.pem.")
    private @Nullable Path tlsFolder;

    @Option(names = "--json", order = 48, scope = ScopeType.INHERIT, description = "Prints the reply as JSON.")
    private boolean json;

    @Command(description = "Shows the run's time, maximum link utilisation, traffic and processes.")
    void status() {
        callAndPrint(run -> run.getStatus(NOTHING));
    }

    @Command(aliases = "neighbours", description = "Shows the adjacencies of one router, or of all.")
    void neighbors(@Parameters(paramLabel = "ROUTER", arity = "0..1", defaultValue = "") String router) {
        callAndPrint(run -> run.listNeighbors(routerName(router)));
    }

    @Command(description = "Shows a router's traffic-engineering database (TED).")
    void database(@Parameters(paramLabel = "ROUTER") String router) {
        callAndPrint(run -> run.getDatabase(routerName(router)));
    }

    @Command(description = "Shows a router's label table.")
    void labels(@Parameters(paramLabel = "ROUTER") String router) {
        callAndPrint(run -> run.getLabelTable(routerName(router)));
    }

    @Command(description = "Shows a router's IGP routes, with their TI-LFA repairs.")
    void routes(@Parameters(paramLabel = "ROUTER") String router) {
        callAndPrint(run -> run.getRoutes(routerName(router)));
    }

    @Command(description = "Shows the probe measurements of the LSPs that start at a router.")
    void stats(@Parameters(paramLabel = "ROUTER") String router) {
        callAndPrint(run -> run.getStatistics(routerName(router)));
    }

    @Command(description = "Lists the demands.")
    void demands(@Mixin DemandFilterOptions filter) {
        callAndPrint(run -> run.listDemands(filter.selection()));
    }

    @Command(description = "Lists the LSPs, with their paths.")
    void lsps(@Mixin DemandFilterOptions filter) {
        callAndPrint(run -> run.listLsps(filter.selection()));
    }

    @Command(description = "Shows the TE server's last decision, and its reason.")
    void decision() {
        callAndPrint(run -> run.getLastDecision(NOTHING));
    }

    @Command(description = "Follows one flow of a demand through the label tables.")
    void trace(
            @Parameters(paramLabel = "ID|FROM TO", arity = "1..2", hideParamSyntax = true, description = "The demand.")
                    List<String> demand,
            @Option(
                            names = "--flow",
                            paramLabel = "TEXT",
                            defaultValue = "",
                            description = "Any name for the flow. Its hash selects the LSP.")
                    String flow) {
        callAndPrint(run -> run.traceFlow(
                FlowName.newBuilder().addAllDemand(demand).setFlow(flow).build()));
    }

    @Command(
            description = "Applies a scenario event now.",
            footer = "%nExamples:%n  link-down London Paris%n  router-down Milan%n  scale 1.3%n  reoptimize"
                    + "%n  '{do: control-loss, probability: 0.1}'")
    void inject(
            @Parameters(paramLabel = "EVENT [VALUE...]", arity = "1..*", hideParamSyntax = true) List<String> words) {
        ScenarioEntry event = entry(ScenarioEntryArguments.toEventEntry(words));
        callAndPrint(run -> run.inject(event));
    }

    @Command(description = "Starts a new demand.", footer = "%nExample:%n  London Milan 20G id=video")
    void add(
            @Parameters(paramLabel = "FROM TO RATE [KEY=VALUE...]", arity = "1..*", hideParamSyntax = true)
                    List<String> words) {
        ScenarioEntry demand = entry(ScenarioEntryArguments.toDemandEntry(words));
        callAndPrint(run -> run.addDemand(demand));
    }

    @Command(description = "Stops a demand.")
    void remove(@Parameters(paramLabel = "ID") String demand) {
        callAndPrint(run ->
                run.removeDemand(DemandName.newBuilder().setDemand(demand).build()));
    }

    @Command(description = "Saves the scenario with the injected events and demands, for sim to replay.")
    void save(@Parameters(paramLabel = "FILE") Path file) {
        ScenarioText scenario = callRun(run -> run.getScenario(NOTHING));
        try {
            AtomicFileWriter.write(file, scenario.getYamlBytes()::writeTo);
        } catch (IOException e) {
            throw new RunException("cannot write " + file + "; check that its folder exists and is writable", e);
        }
        terminal().note("Saved. Run it again with: biplane sim " + ShellWord.of(file));
    }

    @Command(description = "Ends the run, which prints its result.")
    void stop() {
        callAndPrint(run -> run.stop(NOTHING));
    }

    private void callAndPrint(Function<ManagementBlockingStub, Message> call) {
        Message reply = callRun(call);
        if (!json) {
            ManagementReplyText.of(reply).forEach(terminal()::println);
            return;
        }
        JsonFormat.Printer printer = JsonFormat.printer()
                .preservingProtoFieldNames()
                .alwaysPrintFieldsWithNoPresence()
                .omittingInsignificantWhitespace();
        terminal().print(out -> out.write((printer.print(reply) + "\n").getBytes(StandardCharsets.UTF_8)));
    }

    private <T> T callRun(Function<ManagementBlockingStub, T> call) {
        Environment environment = requireNonNull(main).environment;
        HostPort runAddress = address;
        if (runAddress == null) {
            LocalRunRegistry registry = environment.localRunRegistry();
            registry.removeStaleEntries();
            runAddress = registry.soleRunAddress();
        }
        return new ManagementClient(runAddress, token.read(environment), Optional.ofNullable(tlsFolder)).call(call);
    }

    private Terminal terminal() {
        return requireNonNull(main).terminal;
    }

    private static RouterName routerName(String router) {
        return RouterName.newBuilder().setRouter(router).build();
    }

    private static ScenarioEntry entry(String text) {
        return ScenarioEntry.newBuilder().setText(text).build();
    }
}
