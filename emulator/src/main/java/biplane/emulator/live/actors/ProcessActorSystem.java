package biplane.emulator.live.actors;

import akka.Done;
import akka.actor.AddressFromURIString;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.ClusterSingleton;
import akka.cluster.typed.ClusterSingletonSettings;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.SingletonActor;
import akka.remote.RemoteTransportException;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import akka.util.Helpers;
import biplane.emulator.RunException;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The Akka actor system of one process, either standalone or as a member of a cluster. */
public final class ProcessActorSystem implements AutoCloseable {
    private static final String NAME = "biplane";
    private static final String SERVER_ROLE = "te-server";
    private static final String ROUTER_ROLE = "routers";

    private static final long TERMINATION_TIMEOUT_SECONDS = 10;

    private final ActorSystem<Void> system;
    private final boolean clustered;

    private ProcessActorSystem(ActorSystemSetup setup, boolean clustered) {
        this.clustered = clustered;
        system = ActorSystem.create(Behaviors.empty(), NAME, setup);
    }

    /** Creates an actor system that joins no cluster and opens no port. */
    public static ProcessActorSystem standalone() {
        return new ProcessActorSystem(setupOf(ownConfig(Helpers.isWindows())), false);
    }

    /**
     * Creates an actor system that listens on a port and is ready to {@link #join} a cluster. Port 0 picks a free port.
     */
    public static ProcessActorSystem clustered(ListenConfig listenConfig, int port, boolean serverOnly) {
        String host = listenConfig.host().contains(":") ? "[" + listenConfig.host() + "]" : listenConfig.host();
        Config own = ownConfig(Helpers.isWindows());
        ActorSystemSetup setup = setupOf(ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.transport",
                        listenConfig.tls().isPresent() ? "tls-tcp" : "tcp",
                        "akka.remote.artery.bind.hostname",
                        listenConfig.bind().getHostAddress(),
                        "akka.remote.artery.canonical.hostname",
                        host,
                        "akka.remote.artery.canonical.port",
                        port,
                        "akka.cluster.roles",
                        List.of(serverOnly ? SERVER_ROLE : ROUTER_ROLE)))
                .withFallback(own.getConfig("clustered"))
                .withFallback(own));
        try {
            return new ProcessActorSystem(
                    listenConfig
                            .tls()
                            .map(tls -> setup.and(
                                    SSLEngineProviderSetup.create(system -> new ClusterTlsProvider(tls.sslContext()))))
                            .orElse(setup),
                    true);
        } catch (RemoteTransportException e) {
            throw new RunException(
                    "cannot listen on " + new HostPort(listenConfig.host(), port) + ": "
                            + GrpcTransport.rootCauseMessage(e),
                    e);
        }
    }

    public String clusterAddress() {
        return Cluster.get(system).selfMember().address().toString();
    }

    /** Joins the cluster of the member at an address. A member that is given its own address starts a new cluster. */
    public void join(String seedAddress) {
        Cluster.get(system).manager().tell(Join.create(AddressFromURIString.parse(seedAddress)));
    }

    public boolean areUp(List<String> addresses) {
        return upMembers().map(member -> member.address().toString()).toList().containsAll(addresses);
    }

    public void markDown(String address) {
        Cluster.get(system).manager().tell(new Down(AddressFromURIString.parse(address)));
    }

    <T> ActorRef<T> spawn(String name, Behavior<T> behavior) {
        return system.systemActorOf(behavior, name, Props.empty());
    }

    /**
     * Runs a behaviour as a cluster singleton. The singleton lives in the oldest of the processes dedicated to the TE
     * server if {@code dedicated} is true, and otherwise in the oldest of the processes that host routers.
     */
    <T> void spawnSingleton(String name, Behavior<T> behavior, boolean dedicated) {
        if (clustered) {
            var settings = ClusterSingletonSettings.create(system).withRole(roleOf(dedicated));
            ClusterSingleton.get(system).init(SingletonActor.of(behavior, name).withSettings(settings));
        } else {
            spawn(name, behavior);
        }
    }

    /** Returns whether this is the process in which the singleton should run. The cluster must have formed. */
    boolean isOldest(boolean dedicated) {
        return !clustered
                || upMembers()
                        .filter(member -> member.hasRole(roleOf(dedicated)))
                        .min(Member.ageOrdering())
                        .filter(Cluster.get(system).selfMember()::equals)
                        .isPresent();
    }

    /** Terminates the actor system and waits, for a limited time, until its port is free. */
    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated()
                .toCompletableFuture()
                .completeOnTimeout(Done.done(), TERMINATION_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private Stream<Member> upMembers() {
        return StreamSupport.stream(Cluster.get(system).state().getMembers().spliterator(), false)
                .filter(member -> member.status().equals(MemberStatus.up()));
    }

    private static String roleOf(boolean dedicated) {
        return dedicated ? SERVER_ROLE : ROUTER_ROLE;
    }

    static Config ownConfig(boolean onWindows) {
        Config own = ConfigFactory.parseResources(ProcessActorSystem.class, "akka.conf");
        // Akka refuses to start on Windows with a tick below 10 ms.
        return onWindows
                ? ConfigFactory.parseString("akka.scheduler.tick-duration = 10ms")
                        .withFallback(own)
                : own;
    }

    private static ActorSystemSetup setupOf(Config config) {
        return ActorSystemSetup.create(BootstrapSetup.create(ConfigFactory.load(config)));
    }
}
