package biplane.router.igp;

import biplane.model.FlexAlgorithm;
import biplane.model.Sid;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.model.scenario.IgpUse;
import biplane.model.settings.IgpSettings;
import biplane.model.settings.Protection;
import biplane.proto.ForwardingEntry;
import biplane.proto.NextHop;
import biplane.router.RouterConfig;
import biplane.router.forwarding.ForwardingTable;
import biplane.router.forwarding.StackResolver;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import biplane.routing.igp.IgpDomain;
import biplane.routing.igp.Shortcuts;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a router's routes in step with its link-state database. SPF waits for the back-off, and its routes wait for the
 * forwarding plane, so routers converge at different times and may form micro-loops meanwhile.
 */
public final class IgpRoutes {
    /** While a router boots, it has no routes to keep stable, and runs SPF this often without back-off. */
    private static final long BOOT_INTERVAL_MICROS = 20 * Units.MILLISECOND;
    /** Micro-loop avoidance allows for this many topologies that other routers may still hold. */
    private static final int MAX_EARLIER_TOPOLOGIES = 4;

    private final AgentContext context;
    private final RouterConfig config;
    private final IgpSettings settings;
    private final TeDatabase database;
    private final PortTable portTable;
    private final ForwardingTable table;
    private final Runnable onInstalled;
    private final List<FlexAlgorithm> algorithms;
    private final SpfBackOff backOff;
    private final List<IgpDomain> earlier = new ArrayList<>();
    /** The routes that have changed their next hops since the network was last stable. */
    private final IntSet changedLabels = new IntOpenHashSet();

    private final CoalescingTimer shortcutTimer;

    private boolean booting = true;
    private boolean spfScheduled;
    private long seenVersion;
    /** The version of the database from which the last SPF of the boot ran. */
    private long bootVersion;

    private long lastInstallMicros;
    private long installs;
    private IgpDomain domain;
    private List<ForwardingEntry> finalRoutes = List.of();
    private List<ForwardingEntry> routesInUse = List.of();
    private final NavigableMap<Integer, Shortcuts.Shortcut> shortcuts = new TreeMap<>();

    public IgpRoutes(
            AgentContext context,
            RouterConfig config,
            TeDatabase database,
            PortTable portTable,
            ForwardingTable table,
            Runnable onInstalled) {
        this.context = context;
        this.config = config;
        this.database = database;
        this.portTable = portTable;
        this.table = table;
        this.onInstalled = onInstalled;
        settings = config.settings().igp();
        algorithms = config.settings().classes().algorithms();
        backOff = new SpfBackOff(settings);
        shortcutTimer = new CoalescingTimer(context, () -> use(routesInUse));
        domain = currentDomain();
        IntStream.concat(
                        IntStream.range(0, algorithms.size()).map(algorithm -> Sid.node(config.id(), algorithm)),
                        IntStream.of(Sid.destination(config.id())))
                .forEach(own -> table.install(StackResolver.entry(own, StackResolver.hop(RouterPort.HOST))));
    }

    /** Returns the topology from which the installed routes were computed. */
    public IgpDomain installedDomain() {
        return domain;
    }

    /** Returns the topology as the database has it now, with none of its shortest paths computed yet. */
    public IgpDomain currentDomain() {
        return IgpDomain.of(database, algorithms);
    }

    /** Ends the boot: installs the routes with their repairs, and applies the back-off from now on. */
    public void onDatabaseSettled() {
        booting = false;
        if (installs > 0 && bootVersion == database.igpVersion() && !hasRepairs()) {
            return;
        }
        IgpDomain settled = currentDomain();
        install(settled, computeRoutes(settled), false);
    }

    public void onDatabaseChanged() {
        if (database.igpVersion() != seenVersion) {
            seenVersion = database.igpVersion();
            long delayMicros = booting ? BOOT_INTERVAL_MICROS : backOff.delayAfterEvent(context.nowMicros());
            if (!spfScheduled) {
                spfScheduled = true;
                context.schedule(delayMicros, this::runSpf);
            }
        }
    }

    /** Switches to the repairs at once if an adjacency has gone down, and installs the adjacency's segment if it has come up. */
    public void onAdjacencyChanged(int port, boolean up) {
        RouterPort.OutgoingLink link = portTable.port(port).outgoingLink();
        table.setPortDown(port, !up);
        if (up && link != null) {
            NextHop.Builder hop = StackResolver.hop(port);
            if (hasRepairs()) {
                hop.setRepair(StackResolver.hop(
                        RouterPort.HOST, Sid.node(portTable.adjacency(port).neighbor())));
            }
            table.install(StackResolver.entry(Sid.adjacency(link.link()), hop));
        }
    }

    /** Records whether a tunnel that IGP traffic may enter has an LSP. */
    public void setShortcut(int demand, int tail, boolean up) {
        if (up != shortcuts.containsKey(demand)) {
            if (up) {
                shortcuts.put(demand, new Shortcuts.Shortcut(demand, config.id(), tail));
            } else {
                shortcuts.remove(demand);
            }
            shortcutTimer.fireWithin(0);
        }
    }

    private void runSpf() {
        spfScheduled = false;
        if (booting && !database.isConsistent()) {
            return;
        }
        IgpDomain next = currentDomain();
        List<ForwardingEntry> routes = computeRoutes(next);
        if (booting) {
            bootVersion = database.igpVersion();
            install(next, routes, false);
            return;
        }
        lastInstallMicros = Math.max(
                lastInstallMicros,
                context.nowMicros() + context.random().nextLong(2 * settings.installDelayMicros() + 1));
        context.schedule(
                lastInstallMicros - context.nowMicros(),
                () -> install(next, routes, config.settings().avoidsMicroLoops()));
    }

    private List<ForwardingEntry> computeRoutes(IgpDomain next) {
        context.count(AgentCounter.SPF_RUNS);
        return computation(next).nodeRoutes(hasRepairs() && !booting ? settings.repairScope() : null);
    }

    private void install(IgpDomain next, List<ForwardingEntry> routes, boolean avoidsMicroLoops) {
        long install = ++installs;
        if (avoidsMicroLoops) {
            if (earlier.size() == MAX_EARLIER_TOPOLOGIES) {
                earlier.remove(1);
            }
            earlier.add(domain);
            recordChanges(routes);
            context.schedule(settings.microLoopDelayMicros(), () -> {
                if (install == installs) {
                    earlier.clear();
                    changedLabels.clear();
                    use(finalRoutes);
                }
            });
        }
        domain = next;
        finalRoutes = routes;
        use(
                avoidsMicroLoops
                        ? computation(next)
                                .withoutMicroLoops(routes, earlier, route -> !changedLabels.contains(route.getLabel()))
                        : routes);
        earlier.forEach(IgpDomain::forgetPaths);
        next.forgetPaths();
        onInstalled.run();
    }

    private void recordChanges(List<ForwardingEntry> routes) {
        Map<Integer, List<Integer>> before =
                finalRoutes.stream().collect(Collectors.toMap(ForwardingEntry::getLabel, IgpRoutes::portsOf));
        routes.stream()
                .filter(route -> !portsOf(route).equals(before.getOrDefault(route.getLabel(), portsOf(route))))
                .forEach(route -> changedLabels.add(route.getLabel()));
    }

    private void use(List<ForwardingEntry> routes) {
        routesInUse = routes;
        table.installRoutes(
                config.igp() == IgpUse.WITH_SHORTCUTS && !routes.isEmpty()
                        ? Stream.concat(
                                        routes.stream(),
                                        computation(domain)
                                                .destinationRoutes(routes, List.copyOf(shortcuts.values()))
                                                .stream())
                                .toList()
                        : routes);
    }

    private RouteComputation computation(IgpDomain of) {
        return new RouteComputation(config.id(), of, portTable::portOf);
    }

    private boolean hasRepairs() {
        return config.settings().protection() == Protection.TI_LFA;
    }

    private static List<Integer> portsOf(ForwardingEntry route) {
        return route.getNextHopsList().stream().map(NextHop::getPort).toList();
    }
}
