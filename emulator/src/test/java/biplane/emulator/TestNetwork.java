package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.observer.OptimalRouting;
import biplane.emulator.observer.RunObserver;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunTotals;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.RouterRunner;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.sim.VirtualNetwork;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.Demand;
import biplane.model.Forwarding;
import biplane.model.HashSpace;
import biplane.model.Link;
import biplane.model.LspSpec;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.Router;
import biplane.model.ServicePolicy;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkUp;
import biplane.model.event.RouterDown;
import biplane.model.event.RouterUp;
import biplane.model.event.Temporary;
import biplane.model.scenario.Scenario;
import biplane.model.settings.KeyDefaults;
import biplane.model.settings.Protection;
import biplane.model.settings.RecordReflection;
import biplane.model.settings.Settings;
import biplane.proto.AgentNotice;
import biplane.proto.AgentReading;
import biplane.proto.Packet;
import biplane.proto.PceMessage;
import biplane.proto.RoundDecision;
import biplane.proto.TeLsa;
import biplane.router.link.RouterPort;
import biplane.routing.Method;
import biplane.routing.Methods;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small network in virtual time, for protocol tests. Describe the network first; {@link #runTo} then starts it. Edge
 * balancing and the TE server are off unless requested. Every method that reads the checked result also asserts that no
 * invariant has been broken.
 */
public final class TestNetwork {
    private final List<String> names = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private Settings settings =
            Settings.DEFAULT.with("edge.balancer", Settings.NONE).with("te.method", Settings.NONE);
    private Function<String, Method> methods = Methods::named;
    private VirtualNetwork.PacketTap tap = VirtualNetwork.PacketTap.NONE;
    private long seed = 1;

    private VirtualNetwork network;
    private RunObserver observer;
    private long nowMicros;
    private long updateSequence;

    /**
     * Creates a network from links such as "A-B 100" (bidirectional, 100 Mbit/s) or "A>B 100 5" (one-way, with metric
     * 5). Each link has a delay of 1 ms.
     */
    public static TestNetwork of(String... links) {
        var net = new TestNetwork();
        for (String text : links) {
            String[] words = text.split("[->\\s]", -1);
            var link = new Link(
                    "e" + net.links.size(),
                    net.router(words[0]),
                    net.router(words[1]),
                    Double.parseDouble(words[2]),
                    Units.MILLISECOND,
                    words.length > 3 ? Double.parseDouble(words[3]) : 1);
            net.links.addAll(text.contains(">") ? List.of(link) : List.of(link, link.reversed()));
        }
        return net;
    }

    /**
     * Creates a ring with random chords, and demands between random pairs of routers. The demands are scaled so that
     * the optimal maximum link utilisation has the given value.
     */
    public static TestNetwork random(long seed, int size, double optimum) {
        var random = new SplittableRandom(seed);
        List<String> links = new ArrayList<>();
        for (int i = 0; i < size + size / 2; i++) {
            int from = i % size;
            int to = (from + (i < size ? 1 : random.nextInt(2, size - 1))) % size;
            links.add("r" + from + "-r" + to + " " + 100 * random.nextInt(1, 4) + " " + random.nextInt(1, 5));
        }
        var net = of(links.toArray(String[]::new)).seed(seed);
        for (int i = 0; i < 4 * size; i++) {
            int from = random.nextInt(size);
            net.demand("r" + from + " r" + (from + random.nextInt(1, size)) % size, random.nextDouble(1, 20));
        }
        double factor = optimum / OptimalRouting.peak(net.topology(), net.demands);
        net.demands.replaceAll(demand -> demand.scaled(factor));
        return net;
    }

    public TestNetwork demand(String ends, double mbps) {
        return demand(ends, mbps, Demand.Timing.ALWAYS);
    }

    public TestNetwork demand(String ends, double mbps, double startSeconds, double stopSeconds) {
        return demand(ends, mbps, new Demand.Timing(micros(startSeconds), micros(stopSeconds), List.of()));
    }

    public TestNetwork demand(String ends, double mbps, Demand.Timing timing) {
        int[] pair = routers(ends);
        demands.add(new Demand("d" + demands.size(), pair[0], pair[1], mbps, timing, Demand.DemandPolicy.DEFAULT));
        return this;
    }

    /** Changes the policy of the demand that was added last. */
    public TestNetwork policy(UnaryOperator<Demand.DemandPolicy> change) {
        Demand last = demands.get(demands.size() - 1);
        demands.set(demands.size() - 1, last.with(change.apply(last.policy())));
        return this;
    }

    /** Sets the attributes of a link, in both directions. */
    public TestNetwork linkAttributes(String ends, Link.LinkAttributes attributes) {
        for (int index : between(ends)) {
            Link link = links.get(index);
            links.set(
                    index,
                    new Link(
                            link.id(),
                            link.from(),
                            link.to(),
                            link.capacityMbps(),
                            link.delayMicros(),
                            link.metric(),
                            attributes));
        }
        return this;
    }

    public TestNetwork at(double seconds, EventAction action) {
        events.add(new Event(micros(seconds), action));
        return this;
    }

    public TestNetwork linkDown(double seconds, String ends) {
        return at(seconds, new LinkDown(between(ends)));
    }

    public TestNetwork linkUp(double seconds, String ends) {
        return at(seconds, new LinkUp(between(ends)));
    }

    public TestNetwork routerDown(double seconds, String name) {
        return at(seconds, new RouterDown(router(name)));
    }

    public TestNetwork routerUp(double seconds, String name) {
        return at(seconds, new RouterUp(router(name)));
    }

    public TestNetwork set(String key, Object value) {
        settings = settings.with(key, value);
        return this;
    }

    public TestNetwork protection(Protection kind) {
        settings = settings.with(kind);
        return this;
    }

    /** Puts links, each written like "A B", in one shared-risk link group (SRLG). */
    public TestNetwork riskGroup(String name, String... members) {
        Stream.of(members)
                .forEach(ends -> linkAttributes(ends, new Link.LinkAttributes(null, List.of(name), List.of(), null)));
        return this;
    }

    public TestNetwork during(double fromSeconds, double toSeconds, EventAction action) {
        return at(fromSeconds, new Temporary(action, micros(toSeconds - fromSeconds)));
    }

    /** Returns an impairment of a router, written like "A", or of a link in one direction, written like "A B". */
    public Impair impair(Impairment kind, String subject, double factor) {
        int[] named = routers(subject);
        return new Impair(kind, List.of(named.length == 1 ? named[0] : link(named[0], named[1])), factor);
    }

    public TestNetwork edgeBalancer(String name, double congestedAbove) {
        return set("edge.balancer", name).set("edge.threshold", congestedAbove);
    }

    public TestNetwork teServer(int intervalSeconds, double minGain) {
        return teServer("min-max", intervalSeconds, minGain);
    }

    public TestNetwork teServer(String method, int intervalSeconds, double minGain) {
        return set("te.method", method)
                .set("te.interval", intervalSeconds * Units.SECOND)
                .set("te.min_gain", minGain);
    }

    public TestNetwork method(Method method) {
        methods = name -> method.withTraits(Methods.traitsOf(name));
        return this;
    }

    /** Sets any scenario keys, each written as in a scenario file, such as "preemption: soft". */
    public TestNetwork scenarioKeys(String... keys) {
        List<ScenarioOverride> given = Stream.concat(
                        Stream.of("network: {links: [{from: A, to: B, capacity: 1}]}"), Stream.of(keys))
                .map(key -> key.split(": ", 2))
                .map(pair -> new ScenarioOverride("test", pair[0], pair[1]))
                .toList();
        Settings read = new ScenarioReader(Plugins.NONE.catalog(), warning -> {})
                .read(null, given)
                .settings();
        for (RecordComponent section : Settings.SECTIONS) {
            for (RecordComponent key : section.getType().getRecordComponents()) {
                Object value = RecordReflection.read(key, RecordReflection.read(section, read));
                if (!Objects.equals(value, KeyDefaults.of(key))) {
                    set(Settings.keyOf(key), value);
                }
            }
        }
        return this;
    }

    /** Sets the setup priority of the demand that was added last. */
    public TestNetwork priority(int priority) {
        return policy(own -> new Demand.DemandPolicy(
                own.trafficClass(),
                priority,
                own.elastic(),
                own.constraints(),
                own.endpoints(),
                own.source(),
                own.service()));
    }

    /**
     * Merges a service policy into that of the demand that was added last. The new policy's settings take precedence.
     */
    public TestNetwork service(ServicePolicy service) {
        return policy(own -> own.with(service.withClassDefaults(own.service())));
    }

    /** Sets the transport of the last demand. */
    public TestNetwork transport(Transport transport) {
        demands.add(demands.remove(demands.size() - 1).with(Forwarding.by(transport)));
        return this;
    }

    public TestNetwork strict() {
        return service(ServicePolicy.STRICT);
    }

    public long count(AgentCounter counter) {
        return totals().count(counter);
    }

    public TestNetwork tap(VirtualNetwork.PacketTap newTap) {
        tap = newTap;
        return this;
    }

    public TestNetwork seed(long newSeed) {
        seed = newSeed;
        return this;
    }

    public Scenario scenario(double seconds) {
        return new Scenario(topology(), demands, micros(seconds), seed, settings, events, List.of());
    }

    public TestNetwork runTo(double seconds) {
        if (network == null) {
            Scenario scenario = scenario(1e6);
            observer = new RunObserver(scenario, ObservationDetail.BRIEF, RunWatcher.NONE, 0);
            network = new VirtualNetwork(new AgentRunnerFactory(scenario, methods), observer::accept, tap);
        }
        while (nowMicros < micros(seconds)) {
            nowMicros = Math.min(micros(seconds), (nowMicros / Units.SECOND + 1) * Units.SECOND);
            network.runUntil(nowMicros);
            if (nowMicros % Units.SECOND == 0) {
                network.takeReadings(nowMicros % (10 * Units.SECOND) == 0, false)
                        .forEach(observer::accept);
            }
        }
        return this;
    }

    /** Changes the scenario while it runs. */
    public TestNetwork amend(ScenarioAmendment amendment) {
        observer.accept(amendment);
        network.amend(amendment);
        return this;
    }

    /**
     * Acts as the TE server: sends a demand's head end an update (PCUpd) that moves the whole demand to one path, and
     * then runs for a second.
     */
    public TestNetwork reroute(int demand, String path, double reservedMbps) {
        return reroute(demand, List.of(spec(path, 1, reservedMbps)));
    }

    public TestNetwork reroute(int demand, List<LspSpec> specs) {
        var message = PceMessage.newBuilder().setSession(1).setSequence(++updateSequence);
        var update = message.getRequestBuilder()
                .setId(updateSequence)
                .addUpdatesBuilder()
                .setDemand(demand);
        specs.forEach(spec -> update.addLsps(spec.toLayout()));
        return fromServer(names.get(demands.get(demand).from()), message).runTo(Units.seconds(nowMicros) + 1);
    }

    /** Delivers a message to a router as if from the TE server. */
    public TestNetwork fromServer(String name, PceMessage.Builder message) {
        network.runner(router(name))
                .receive(
                        RouterPort.SERVER,
                        Packet.newBuilder().setDirective(message).build());
        return this;
    }

    public LspSpec spec(String path, double share, double reservedMbps) {
        int[] hops = routers(path);
        return new LspSpec(
                Route.of(IntStream.range(1, hops.length)
                        .map(i -> link(hops[i - 1], hops[i]))
                        .toArray()),
                (int) (share * HashSpace.SLOTS),
                Units.bps(reservedMbps));
    }

    public List<AgentReading> takeReadings() {
        return network.takeReadings(true, true);
    }

    /** Returns the result as if the run ended now, without asserting that the invariants hold. */
    public EmulationResult uncheckedResult() {
        takeReadings().forEach(observer::accept);
        return observer.finish(new Execution.VirtualExecution(0, network.traceHash()));
    }

    public EmulationResult result() {
        EmulationResult result = uncheckedResult();
        assertThat(result.violations()).isEmpty();
        return result;
    }

    /** Returns the rate in Mbit/s on each of a demand's paths, keyed by text such as "A B C". */
    public Map<String, Double> pathsOf(int demand) {
        return result().demands().get(demand).paths().stream()
                .collect(Collectors.toMap(path -> text(path.route()), DemandPaths.AuditedLsp::mbps, Double::sum));
    }

    public String pathOf(int demand) {
        return String.join(" + ", new TreeSet<>(pathsOf(demand).keySet()));
    }

    public LinkLoad link(String ends) {
        int[] pair = routers(ends);
        return result().end().links().get(link(pair[0], pair[1]));
    }

    public RunTotals totals() {
        return result().end().totals();
    }

    public double lostMbit() {
        return totals().lostMbit();
    }

    public double peak() {
        return result().end().sample().maxUtilization();
    }

    public List<RoundDecision> decisions() {
        return result().serverLog().stream()
                .filter(AgentNotice::hasDecision)
                .map(AgentNotice::getDecision)
                .toList();
    }

    public List<TeLsa> databaseOf(String name) {
        return ((RouterRunner) network.runner(router(name))).router().database();
    }

    /**
     * Returns the distinct traffic-engineering databases that the routers hold. There is only one when flooding has
     * converged.
     */
    public Set<List<TeLsa>> databases() {
        return names.stream().map(this::databaseOf).collect(Collectors.toSet());
    }

    public long nowMicros() {
        return network == null ? 0 : network.runner(0).nowMicros();
    }

    public Network topology() {
        return new Network(names.stream().map(Router::new).toList(), links);
    }

    /** Returns the index of a router, and adds the router if the name is new. */
    public int router(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
        return names.indexOf(name);
    }

    private int[] routers(String text) {
        return Arrays.stream(text.split(" ")).mapToInt(this::router).toArray();
    }

    private List<Integer> between(String ends) {
        int[] pair = routers(ends);
        return topology().linksBetween(pair[0], pair[1]);
    }

    private int link(int from, int to) {
        return IntStream.range(0, links.size())
                .filter(i -> links.get(i).from() == from && links.get(i).to() == to)
                .findFirst()
                .orElseThrow();
    }

    private String text(Route route) {
        return IntStream.concat(
                        IntStream.of(links.get(route.link(0)).from()),
                        route.links().map(link -> links.get(link).to()))
                .mapToObj(names::get)
                .collect(Collectors.joining(" "));
    }

    private static long micros(double seconds) {
        return Math.round(seconds * Units.SECOND);
    }
}
