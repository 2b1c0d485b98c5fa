package biplane.emulator.plugin;

import biplane.model.event.LinkDown;

import static org.assertj.core.api.Assertions.*;

import biplane.emulator.net.Exposure;
import biplane.emulator.net.Rpc;
import biplane.emulator.result.Result;
import biplane.emulator.sim.VirtualNetwork;
import biplane.emulator.station.Amendment;
import biplane.emulator.station.Stations;
import biplane.model.Units;
import biplane.model.plugin.SlowBalancer;
import biplane.model.event.Event;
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

/** A stand-in for an outside program, on loopback. The Python example has its own test. */
class RemoteTest {
    private final Bench bench = new Bench(Plugins.of(List.of()));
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

        Result result = bench.run("edge.balancer=remote", address, "plugins.remote.timeout=100ms");

        assertThat(result.faults()).singleElement().asString().contains("got no answer", "within 100ms");
        assertThat(Bench.trace(result)).isEqualTo(Bench.trace(bench.run()));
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

        Result result = bench.run("te.method=remote", "edge=none", address);

        assertThat(result.faults()).singleElement().asString().contains("the method 'remote' could not reach");
        assertThat(Bench.peak(result)).isCloseTo(0.6, within(1e-3));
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

        assertThat(bench.run("te.method=remote", "edge.balancer=remote", address)
                        .faults())
                .satisfiesExactly(
                        balancer -> assertThat(balancer).contains("UNIMPLEMENTED"),
                        method -> assertThat(method).contains("named link 99"));
    }

    /** A live router does not wait. Here the answer takes 300 ms of virtual time, and a link may fail meanwhile. */
    @ParameterizedTest
    @CsvSource({"false, 0.6", "true, 1.2"})
    void outsideLockstepALateAnswerCountsOnlyIfThePathsAreStillThere(boolean failing, double peak) {
        var network = new VirtualNetwork[1];
        var polls = new int[1];
        Plugins plugins = Plugins.of(List.of(registry -> registry.balancer("slow", setup -> new SlowBalancer() {
            @Override
            public double[] rebalance(Choice choice) {
                throw new AssertionError("the router waited");
            }

            @Override
            public Supplier<Optional<double[]>> ask(Choice choice) {
                if (failing) {
                    network[0].amend(new Amendment.NewEvent(
                            new Event(choice.nowMicros() + 1, new LinkDown(List.of(0)))));
                }
                return () -> ++polls[0] % 60 == 0 ? Optional.of(new double[] {0.5, 0.5}) : Optional.empty();
            }
        })));
        Scenario scenario = new Bench(plugins).read("edge.balancer=slow");
        network[0] = new VirtualNetwork(
                new Stations(scenario, plugins, false),
                notice -> assertThat(notice.hasPluginFault()).isFalse(),
                VirtualNetwork.Tap.NONE);

        network[0].runUntil(15 * Units.SECOND);

        assertThat(polls[0]).isGreaterThanOrEqualTo(60);
        long directBps =
                network[0].read(false, false).get(1).getMeters().getPorts(1).getOfferedBps();
        assertThat(Units.mbps(directBps) / 100).isCloseTo(peak, within(1e-3));
    }

    private String serve(ControllerGrpc.ControllerImplBase service) {
        server = Rpc.serveClients(Exposure.LOOPBACK, 0, builder -> builder.addService(service));
        return "plugins.remote.address=" + server.getPort();
    }
}
