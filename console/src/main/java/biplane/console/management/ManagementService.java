package biplane.console.management;

import biplane.console.output.text.Phrases;
import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.formats.InputException;
import biplane.formats.ScenarioEntryReader;
import biplane.formats.ScenarioWriter;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.IgpUse;
import biplane.proto.AgentReading;
import biplane.proto.management.DatabaseView;
import biplane.proto.management.DemandList;
import biplane.proto.management.DemandName;
import biplane.proto.management.FlowName;
import biplane.proto.management.FlowTrace;
import biplane.proto.management.LabelList;
import biplane.proto.management.LastDecision;
import biplane.proto.management.LspList;
import biplane.proto.management.ManagementGrpc;
import biplane.proto.management.NeighborList;
import biplane.proto.management.Nothing;
import biplane.proto.management.RouteList;
import biplane.proto.management.RouterName;
import biplane.proto.management.RunStatus;
import biplane.proto.management.ScenarioEntry;
import biplane.proto.management.ScenarioText;
import biplane.proto.management.Scheduled;
import biplane.proto.management.Selection;
import biplane.proto.management.StatisticsList;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Implements the gRPC management service behind {@code biplane ctl}. Each call either steers the live run or reads its
 * state, and a rejected request becomes a gRPC error status.
 */
final class ManagementService extends ManagementGrpc.ManagementImplBase {
    private final Steering steering;
    private final RunStatusCache statusCache;
    private final Network network;

    ManagementService(Steering steering, RunStatusCache statusCache) {
        this.steering = steering;
        this.statusCache = statusCache;
        network = steering.scenario().network();
    }

    @Override
    public void getStatus(Nothing nothing, StreamObserver<RunStatus> reply) {
        answer(reply, statusCache::status);
    }

    @Override
    public void listNeighbors(RouterName name, StreamObserver<NeighborList> reply) {
        answer(reply, () -> {
            var list = NeighborList.newBuilder();
            steering.inspect(
                            name.getRouter().isEmpty()
                                    ? allRouters()
                                    : List.of(nameResolver().router(name.getRouter())))
                    .forEach(router ->
                            list.addAllNeighbors(new RouterTablesView(steering.scenario(), router).neighbors()));
            return list.build();
        });
    }

    @Override
    public void getDatabase(RouterName name, StreamObserver<DatabaseView> reply) {
        answer(reply, () -> view(name).database());
    }

    @Override
    public void getLabelTable(RouterName name, StreamObserver<LabelList> reply) {
        answer(reply, () -> view(name).labels());
    }

    @Override
    public void getRoutes(RouterName name, StreamObserver<RouteList> reply) {
        answer(reply, () -> view(name).routes());
    }

    @Override
    public void getStatistics(RouterName name, StreamObserver<StatisticsList> reply) {
        answer(reply, () -> view(name).statistics());
    }

    @Override
    public void listDemands(Selection selection, StreamObserver<DemandList> reply) {
        answer(reply, () -> view().demands(selection));
    }

    @Override
    public void listLsps(Selection selection, StreamObserver<LspList> reply) {
        answer(reply, () -> view().lsps(selection));
    }

    @Override
    public void traceFlow(FlowName flow, StreamObserver<FlowTrace> reply) {
        answer(reply, () -> view().trace(flow));
    }

    @Override
    public void getLastDecision(Nothing nothing, StreamObserver<LastDecision> reply) {
        answer(
                reply,
                () -> statusCache
                        .lastDecision()
                        .orElseThrow(
                                Status.NOT_FOUND.withDescription("the TE server has decided nothing yet")
                                        ::asRuntimeException));
    }

    @Override
    public void inject(ScenarioEntry entry, StreamObserver<Scheduled> reply) {
        answer(reply, () -> {
            Event event = steering.inject(new ScenarioEntryReader("the event", network).readEvent(entry.getText()));
            return scheduled(event.atMicros(), Phrases.event(network, event));
        });
    }

    @Override
    public void addDemand(ScenarioEntry entry, StreamObserver<Scheduled> reply) {
        answer(reply, () -> {
            Demand demand = new ScenarioEntryReader("the demand", network)
                    .readDemand(
                            entry.getText(),
                            unusedDemandId(),
                            steering.scenario().settings().classes());
            IgpUse igp = IgpUse.of(steering.scenario());
            if (demand.isRouted() && igp == IgpUse.NONE) {
                throw new InputException(
                        "the demand: the routers of this run compute no routes; start the run with a demand or a class whose transport is igp or sr");
            }
            if (demand.isShortcut(false) && igp != IgpUse.WITH_SHORTCUTS) {
                throw new InputException(
                        "the demand: this run has no shortcuts; start it with igp.shortcuts, or with a demand that is one");
            }
            return scheduled(steering.addDemand(demand), "demand " + demand.id() + " starts");
        });
    }

    @Override
    public void removeDemand(DemandName name, StreamObserver<Scheduled> reply) {
        answer(
                reply,
                () -> scheduled(
                        steering.removeDemand(nameResolver().demand(name.getDemand())),
                        "demand " + name.getDemand() + " stops"));
    }

    @Override
    public void getScenario(Nothing nothing, StreamObserver<ScenarioText> reply) {
        answer(reply, () -> {
            var yaml = new ByteArrayOutputStream();
            try {
                ScenarioWriter.write(ReplayScenario.ofOngoingRun(steering.scenario(), steering.nowMicros()), yaml);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return ScenarioText.newBuilder()
                    .setYaml(yaml.toString(StandardCharsets.UTF_8))
                    .build();
        });
    }

    /** Stops the run. The reply is sent first, because the server shuts down with the run. */
    @Override
    public void stop(Nothing nothing, StreamObserver<Nothing> reply) {
        answer(reply, Nothing::getDefaultInstance);
        steering.stop();
    }

    private RouterTablesView view(RouterName name) {
        AgentReading router = steering.inspect(List.of(nameResolver().router(name.getRouter())))
                .get(0);
        return new RouterTablesView(steering.scenario(), router);
    }

    /**
     * Reads the state of every router. The scenario is fetched afterwards, so that it includes every demand that a
     * router can know of.
     */
    private NetworkRoutingView view() {
        List<AgentReading> routers = steering.inspect(allRouters());
        return new NetworkRoutingView(steering.scenario(), routers);
    }

    private ScenarioNameResolver nameResolver() {
        return new ScenarioNameResolver(steering.scenario());
    }

    private List<Integer> allRouters() {
        return IntStream.range(0, network.routers().size()).boxed().toList();
    }

    private String unusedDemandId() {
        Set<String> taken =
                steering.scenario().demands().stream().map(Demand::id).collect(Collectors.toSet());

        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> "added-" + number)
                .filter(id -> !taken.contains(id))
                .findFirst()
                .orElseThrow();
    }

    private static Scheduled scheduled(long atMicros, String what) {
        return Scheduled.newBuilder()
                .setAtS(Units.seconds(atMicros))
                .setWhat(what)
                .build();
    }

    private static <T> void answer(StreamObserver<T> reply, Supplier<T> work) {
        try {
            reply.onNext(work.get());
            reply.onCompleted();
        } catch (InputException | RunException e) {
            Status status = e instanceof InputException ? Status.INVALID_ARGUMENT : Status.FAILED_PRECONDITION;
            reply.onError(status.withDescription(e.getMessage()).asRuntimeException());
        } catch (StatusRuntimeException e) {
            reply.onError(e);
        }
    }
}
