package biplane.emulator.plugin;

import static org.assertj.core.api.Assertions.*;

import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.sim.VirtualNetwork;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.LinkDown;
import biplane.model.plugin.PolledBalancer;
import biplane.model.scenario.Scenario;
import biplane.proto.controller.ControllerGrpc;
import biplane.proto.controller.PathFlow;
import biplane.proto.controller.RebalanceReply;
import biplane.proto.controller.RebalanceRequest;
import biplane.proto.controller.RouteReply;
import biplane.proto.controller.RouteRequest;
import io.grpc.Server;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests the {@code remote} plug-in against a fake external controller on loopback. The Python example has its own test.
 */
class RemotePluginTest {
    private final PluginTestBed testBed = new PluginTestBed(Plugins.of(List.of()));
    private Server server;

    @AfterEach
    void stop() {
        if (server != null) {
            server.shutdownNow();
        }
    }

    @Test
    void aProgramThatHangsCostsATimeoutAndTheDefaultBalancerStandsIn() {
        String address = serve(new ControllerGrpc.ControllerImplBase() {
            @Override
            public void rebalance(RebalanceRequest request, StreamObserver<RebalanceReply> reply) {}
        });

        EmulationResult result = testBed.run("edge.balancer=remote", address, "plugins.remote.timeout=100ms");

        assertThat(result.faults()).singleElement().asString().contains("got no answer", "within 100ms");
        assertThat(PluginTestBed.traceHash(result)).isEqualTo(PluginTestBed.traceHash(testBed.run()));
    }

    @Test
    void aConnectionThatIsLostInTheRunLeavesThePlanInPlace() {
        String address = serve(new ControllerGrpc.ControllerImplBase() {
            @Override
            public void route(RouteRequest request, StreamObserver<RouteReply> reply) {
                server.shutdown();
                reply.onNext(RouteReply.newBuilder()
                        .addFlows(PathFlow.newBuilder().addLinks(4).setMbps(60))
                        .addFlows(PathFlow.newBuilder().addLinks(0).addLinks(2).setMbps(60))
                        .build());
                reply.onCompleted();
            }
        });

        EmulationResult result = testBed.run("te.method=remote", "edge=none", address);

        assertThat(result.faults()).singleElement().asString().contains("the method 'remote' could not reach");
        assertThat(PluginTestBed.peak(result)).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void aPlanIsCheckedAndACallThatIsNotServedIsNamed() {
        String address = serve(new ControllerGrpc.ControllerImplBase() {
            @Override
            public void route(RouteRequest request, StreamObserver<RouteReply> reply) {
                reply.onNext(RouteReply.newBuilder()
                        .addFlows(PathFlow.newBuilder().addLinks(99).setMbps(1))
                        .build());
                reply.onCompleted();
            }
        });

        assertThat(testBed.run("te.method=remote", "edge.balancer=remote", address)
                        .faults())
                .satisfiesExactly(
                        balancer -> assertThat(balancer).contains("UNIMPLEMENTED"),
                        method -> assertThat(method).contains("named link 99"));
    }

    /**
     * Outside lockstep, as in a live run, a router does not wait for its balancer. Here the answer takes 300 ms of
     * virtual time, during which a link may fail.
     */
    @ParameterizedTest
    @CsvSource({"false, 0.6", "true, 1.2"})
    void outsideLockstepALateAnswerCountsOnlyIfThePathsAreStillThere(boolean failing, double peak) {
        var network = new VirtualNetwork[1];
        var polls = new int[1];
        Plugins plugins = Plugins.of(List.of(registry -> registry.balancer("slow", setup -> new PolledBalancer() {
            @Override
            public double[] rebalance(Choice choice) {
                throw new AssertionError("the router waited");
            }

            @Override
            public Supplier<Optional<double[]>> rebalanceAsync(Choice choice) {
                if (failing) {
                    network[0].amend(new ScenarioAmendment.EventAmendment(
                            new Event(choice.nowMicros() + 1, new LinkDown(List.of(0)))));
                }
                return () -> ++polls[0] % 60 == 0 ? Optional.of(new double[] {0.5, 0.5}) : Optional.empty();
            }
        })));
        Scenario scenario = new PluginTestBed(plugins).read("edge.balancer=slow");
        network[0] = new VirtualNetwork(
                new AgentRunnerFactory(scenario, plugins, false),
                notice -> assertThat(notice.hasPluginFault()).isFalse(),
                VirtualNetwork.PacketTap.NONE);

        network[0].runUntil(15 * Units.SECOND);

        assertThat(polls[0]).isGreaterThanOrEqualTo(60);
        long directBps = network[0]
                .takeReadings(false, false)
                .get(1)
                .getMeters()
                .getPorts(1)
                .getOfferedBps();
        assertThat(Units.mbps(directBps) / 100).isCloseTo(peak, within(1e-3));
    }

    private String serve(ControllerGrpc.ControllerImplBase service) {
        server = GrpcTransport.serveClients(ListenConfig.LOOPBACK, 0, builder -> builder.addService(service));
        return "plugins.remote.address=" + server.getPort();
    }
}
