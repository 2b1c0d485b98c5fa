package biplane.emulator.observer;

import biplane.edge.tunnel.TrafficSplit;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.runner.Wiring;
import biplane.model.Demand;
import biplane.model.HashSpace;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.settings.HashingScheme;
import biplane.proto.AgentReading;
import biplane.proto.FtnReading;
import biplane.proto.LspReading;
import biplane.proto.RepairedLabel;
import biplane.proto.RouterState;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Follows labels from router to router through the audited label tables, as a packet would. The walk shows the path
 * that traffic really takes, whatever path was planned.
 */
public final class LabelWalk {
    /** How a label walk ends. */
    public enum WalkEnding {
        DELIVERED,
        /** The walk reached a label with no valid entry, or a link with no carrier. */
        DROPPED,
        LOOPED
    }

    /**
     * The result of a label walk: the links crossed, and the router at which the walk ended.
     *
     * @param labels the label that each router looked up, from the ingress to the last router
     */
    public record WalkedPath(WalkEnding ending, int router, Route route, List<Integer> labels) {}

    private static final int NONE = -1;

    private final NetworkReading networkReading;
    /** The row of each label in each router's label table, indexed by router and then label, or {@code NONE}. */
    private final int[][] rows;

    private final List<Map<Integer, RepairedLabel>> bypassByLabel;
    private final int[] visited;
    private final RoutedWalk routedWalk;
    private int walks;

    LabelWalk(NetworkReading networkReading) {
        this.networkReading = networkReading;
        rows = new int[networkReading.readings().size()][];
        visited = new int[rows.length];
        routedWalk = new RoutedWalk(networkReading);
        bypassByLabel = networkReading.readings().stream()
                .map(reading -> reading.getState().getRepairedLabelsList().stream()
                        .collect(Collectors.toMap(RepairedLabel::getLabel, bypass -> bypass)))
                .toList();
        Arrays.setAll(rows, router -> rowsOf(networkReading.state(router)));
    }

    /** Creates a walk over the tables in the given readings, which must cover every router, in order of index. */
    public static LabelWalk of(Network network, List<AgentReading> readings) {
        return new LabelWalk(
                new NetworkReading(network, new Wiring(network), readings.get(0).getAtMicros(), readings, List.of()));
    }

    /**
     * Returns the path of one flow of a demand, starting with the LSP to which the ingress hashes the flow. Returns
     * empty if the ingress has no LSP for the demand.
     */
    public Optional<WalkedPath> traceFlow(int ingress, int demand, long flow) {
        return networkReading.state(ingress).getIngressList().stream()
                .filter(mapping -> mapping.getDemand() == demand && mapping.getLabelCount() > 0)
                .findFirst()
                .map(mapping -> mapping.getLabel(TrafficSplit.of(mapping).pathOf(flow, ingress)))
                .map(label -> Sid.isSignalled(label) ? follow(ingress, label) : routedPathOf(ingress, label, flow));
    }

    /** Returns one of the equal-cost paths, chosen by the flow's hash in proportion to its share. It has no labels. */
    private WalkedPath routedPathOf(int ingress, int label, long flow) {
        List<RoutedWalk.RoutedPath> paths = routedWalk.follow(ingress, label);
        int[] slots = HashSpace.apportion(
                paths.stream().mapToDouble(RoutedWalk.RoutedPath::share).toArray());
        RoutedWalk.RoutedPath path = paths.get(
                new TrafficSplit(HashingScheme.HASH_THRESHOLD, slots, new long[slots.length]).pathOf(~flow, ingress));
        return new WalkedPath(path.ending(), path.router(), path.route(), List.of());
    }

    /**
     * Follows a label from an ingress until the traffic is delivered, is dropped or loops. A bypass tunnel may cross
     * the LSP that it protects, so a router that is visited twice is a loop only if it switches the LSP's own label
     * both times.
     */
    WalkedPath follow(int ingress, int firstLabel) {
        var links = new IntArrayList();
        var labels = IntArrayList.of(firstLabel);
        int walk = ++walks;
        int router = ingress;
        int label = firstLabel;
        int mergeLabel = NONE;
        int inPort = RouterPort.HOST;
        boolean merged = false;
        WalkEnding ending = WalkEnding.LOOPED;
        while (mergeLabel == NONE ? visited[router] != walk : links.size() <= rows.length * rows.length) {
            if (mergeLabel == NONE) {
                visited[router] = walk;
                if (!acceptsLabel(router, label, inPort, merged)) {
                    ending = WalkEnding.DROPPED;
                    break;
                }
                RepairedLabel bypass = bypassByLabel.get(router).isEmpty()
                        ? null
                        : bypassByLabel.get(router).get(label);
                mergeLabel = bypass == null ? NONE : bypass.getMergeLabel();
                label = bypass == null ? label : bypass.getBypassLabel();
            }
            RouterState table = networkReading.state(router);
            int row = rowOf(router, label);
            boolean bound = row != NONE && table.getOutLabel(row) >= 0;
            int port = bound ? table.getOutPort(row) : RouterPort.HOST;
            if (bound && port == RouterPort.HOST && mergeLabel != NONE) {
                label = mergeLabel;
                mergeLabel = NONE;
                merged = true;
                continue;
            }
            if (port == RouterPort.HOST
                    || !networkReading.meters(router).getPorts(port).getUp()) {
                ending = bound && port == RouterPort.HOST ? WalkEnding.DELIVERED : WalkEnding.DROPPED;
                break;
            }
            Wiring.WiredPort wiredPort =
                    networkReading.wiring().wiredPorts(router).get(port);
            links.add(wiredPort.outLink().orElseThrow());
            label = table.getOutLabel(row);
            labels.add(label);
            router = wiredPort.farEnd().agent();
            inPort = wiredPort.farEnd().port();
            merged = false;
        }
        return new WalkedPath(ending, router, Route.of(links.toIntArray()), labels);
    }

    /**
     * Returns whether a router accepts a label on an incoming port. A label that has been reused for another LSP is
     * valid only on that LSP's incoming port.
     */
    private boolean acceptsLabel(int router, int label, int inPort, boolean merged) {
        int row = rowOf(router, label);
        RouterState table = networkReading.state(router);
        return row != NONE
                && (merged ? table.getInPort(row) != RouterPort.HOST : table.getInPort(row) == inPort)
                && (inPort != RouterPort.HOST || !table.getBypassLabelsList().contains(label));
    }

    private int rowOf(int router, int label) {
        return label < rows[router].length ? rows[router][label] : NONE;
    }

    /** Returns the paths and delivery statistics of each demand, in the order of the demands. */
    public List<DemandPaths> pathsByDemand(List<Demand> demands) {
        var deliveryAudit = new DeliveryAudit(networkReading, demands.size());
        List<DemandPaths> pathsByDemand = new ArrayList<>(demands.size());
        for (Demand demand : demands) {
            pathsByDemand.add(new DemandPaths(
                    demand,
                    0,
                    0,
                    List.of(),
                    List.of(),
                    List.of(),
                    deliveryAudit.deliveryOf(pathsByDemand.size(), 0, List.of()),
                    Optional.empty()));
        }
        for (int router = 0; router < rows.length; router++) {
            Map<Integer, List<LspReading>> lsps = networkReading.state(router).getLspsList().stream()
                    .collect(Collectors.groupingBy(LspReading::getDemand));
            for (FtnReading ingress : networkReading.state(router).getIngressList()) {
                int index = ingress.getDemand();
                pathsByDemand.set(
                        index,
                        demandPaths(demands.get(index), ingress, lsps.getOrDefault(index, List.of()), deliveryAudit));
            }
        }
        return pathsByDemand;
    }

    private DemandPaths demandPaths(
            Demand demand, FtnReading ingress, List<LspReading> lsps, DeliveryAudit deliveryAudit) {
        List<DemandPaths.AuditedLsp> paths = new ArrayList<>(1);
        List<DemandPaths.AuditedLsp> backups = new ArrayList<>(0);
        long unservedBps = ingress.getBps();
        for (LspReading lsp : lsps) {
            int region = ingress.getLabelList().indexOf(lsp.getLabel());
            long bps = region < 0 ? 0 : ingress.getLabelBps(region);
            WalkedPath walked = follow(demand.from(), lsp.getLabel());
            if (walked.ending() == WalkEnding.DELIVERED
                    && demand.mayLeaveAt(walked.router())
                    && (bps > 0 || lsp.getBackup())) {
                (bps > 0 ? paths : backups)
                        .add(new DemandPaths.AuditedLsp(
                                walked.route(), Units.mbps(bps), deliveryAudit.delayMicros(walked), lsp));
                unservedBps -= bps;
            }
        }
        List<SegmentFlow> segmentLists = new ArrayList<>(0);
        for (int i = 0; demand.isRouted() && i < ingress.getLabelCount(); i++) {
            long bps = ingress.getLabelBps(i);
            if (bps > 0) {
                unservedBps -= addRoutedPaths(demand, ingress, ingress.getLabel(i), bps, paths);
                if (demand.forwarding().transport() == Transport.SR) {
                    segmentLists.add(new SegmentFlow(
                            SegmentList.unresolved(
                                    routedWalk.table(demand.from()).segmentsOf(ingress.getLabel(i))),
                            Units.mbps(bps)));
                }
            }
        }
        return new DemandPaths(
                demand,
                Units.mbps(ingress.getBps()),
                Units.mbps(unservedBps),
                paths,
                backups,
                segmentLists,
                deliveryAudit.deliveryOf(ingress.getDemand(), ingress.getBps(), paths),
                DeliveryAudit.hashingStats(ingress));
    }

    /** Adds the paths on which a routed label's traffic is delivered, and returns the rate that they carry. */
    private long addRoutedPaths(
            Demand demand, FtnReading ingress, int label, long bps, List<DemandPaths.AuditedLsp> paths) {
        double lostShare = 0;
        for (RoutedWalk.RoutedPath path : routedWalk.follow(demand.from(), label)) {
            if (path.ending() == WalkEnding.DELIVERED && demand.mayLeaveAt(path.router())) {
                paths.add(new DemandPaths.AuditedLsp(
                        path.route(),
                        path.share() * Units.mbps(bps),
                        routedWalk.delayMicros(path.route(), ingress.getTag()),
                        LspReading.getDefaultInstance()));
            } else {
                lostShare += path.share();
            }
        }
        return bps - Math.round(lostShare * (double) bps);
    }

    private static int[] rowsOf(RouterState table) {
        int count = table.getLabelCount();
        int[] rows = new int[count == 0 ? 0 : table.getLabel(count - 1) + 1];
        Arrays.fill(rows, NONE);
        for (int row = 0; row < count; row++) {
            assert row == 0 || table.getLabel(row) > table.getLabel(row - 1)
                    : "a label table must list each label once, in ascending order: " + table.getLabel(row)
                            + " follows " + table.getLabel(row - 1);
            rows[table.getLabel(row)] = row;
        }
        return rows;
    }
}
