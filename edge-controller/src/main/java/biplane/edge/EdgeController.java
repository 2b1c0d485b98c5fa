package biplane.edge;

import biplane.model.settings.EdgeSettings;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.PathSetAlgorithm;

import biplane.core.Tariff;
import biplane.edge.balance.Balancers;
import biplane.model.Grade;
import biplane.model.Units;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.linkstate.TeDatabase;
import biplane.model.plugin.Plugs;
import biplane.model.settings.Settings;
import biplane.proto.Call;
import biplane.proto.DemandLayout;
import biplane.proto.DemandTerms;
import biplane.proto.LspCounts;
import biplane.proto.LspState;
import biplane.proto.PathError;
import biplane.routing.Terms;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The edge controller of one router. It owns the path set of every demand that enters the network there. */
public final class EdgeController {
    /** Head ends spread their looks for better routes over this time, so that each sees what the others did. */
    private static final long IMPROVE_WITHIN_MICROS = 5 * Units.SECOND;

    private final Context context;
    private final Settings settings;
    private final HeadEnd router;
    private final NavigableMap<Integer, PathSet> sets = new TreeMap<>();
    private final LspTable table;
    private final Cspf cspf;
    private final MakeBeforeBreak rerouting;
    private final Placement placement;
    private final Standbys standbys;
    private final Orders orders;
    
    private final Alarm improvement;
    private final Prober prober;
    private final EdgePlane plane;

    private Authority authority = Authority.ALONE;

    private long revision;
    private boolean open;

    public EdgeController(
            Context context,
            int self,
            Settings settings,
            Plugs plugs,
            Tariff tariff,
            boolean detailedProbes,
            TeDatabase database,
            HeadEnd router) {
        this.context = context;
        this.settings = settings;
        this.router = router;
        table = new LspTable(context, router, settings.edge().hashing());
        cspf = new Cspf(context, database, self, settings);
        rerouting = new MakeBeforeBreak(context, table);
        placement = new Placement(context, settings.edge(), router, cspf, rerouting, () -> revision++);
        orders = new Orders(context, rerouting, placement);
        standbys = new Standbys(context, settings.protection(), table, cspf);
        improvement = new Alarm(context, this::improve);
        revision = context.nowMicros();
        prober = new Prober(context, settings, detailedProbes, router, sets.values());
        plane = new EdgePlane(
                context,
                prober,
                sets.values(),
                Balancers.of(context, settings, plugs)
                        .map(balancing -> new BandwidthController(
                                context, settings, balancing, table, new Alternatives(cspf, settings, tariff)))
                        .orElse(null),
                settings.edgePathSet() == PathSetAlgorithm.GENERATED
                        ? null
                        : new Preselection(context, self, settings, database, table, cspf),
                settings.users().feedback() == FeedbackChannel.MARKS ? null : new Advice(context, settings, router));
    }

    /** Begins to place and probe, once the router has learnt the network. */
    public void open() {
        open = true;
        placement.open();
        plane.start();
        new AutoBandwidth(settings.autoBandwidth(), router, sets.values(), placement).start(context);
        context.every(Units.SECOND, 0, () -> retryUnserved(false));
    }

    /**
     * A source asks for a rate, or with 0 withdraws. A new rate leaves the reservations as they are, unless the demand
     * is strict and nothing else makes them follow its traffic.
     */
    public void request(int demand, int egress, long bps, DemandTerms terms, int tag) {
        revision++;
        if (bps > 0) {
            PathSet set = setOf(demand, egress, terms, tag);
            if (set.isStrict() && set.requestedBps > 0 && !settings.autoBandwidth().enabled()) {
                placement.resize(set, bps);
            }
            set.requestedBps = set.isElastic() ? 0 : bps;
            placement.review(set);
            return;
        }
        PathSet set = sets.remove(demand);
        if (set != null) {
            set.withdrawn = true;
            rerouting.abandon(set, PathError.getDefaultInstance());
            placement.withdraw(set);
            router.discard(demand, false);
            set.lsps.forEach(table::tear);
            standbys.review(set);
        }
    }

    /** A source asks for room for a number of connections. One that asks for none withdraws, and gets no answer. */
    public void call(Call call) {
        if (call.getConnections() == 0) {
            request(call.getDemand(), call.getEgress(), 0, call.getTerms(), call.getTag());
            return;
        }
        PathSet set = setOf(call.getDemand(), call.getEgress(), call.getTerms(), call.getTag());
        set.trunk = new Trunks.Trunk(
                call.getSerial(), call.getConnections() * call.getTerms().getConnectionBps(), false);
        placement.review(set);
    }

    private PathSet setOf(int demand, int egress, DemandTerms terms, int tag) {
        return sets.computeIfAbsent(demand, key -> {
            Grade grade = Terms.grade(terms);
            boolean preempts = settings.preemption().enabled();
            return new PathSet(demand, egress, terms, tag, preempts ? grade : grade.meek());
        });
    }

    /** The database has gained a link. */
    public void networkGrew() {
        if (open) {
            retryUnserved(true);
            improvement.ringWithin(Units.SECOND + context.random().nextLong(IMPROVE_WITHIN_MICROS));
        }
    }

    public void established(int label) {
        Lsp lsp = table.find(label);
        if (lsp == null) {
            return;
        }
        lsp.up = true;
        long tookMicros = context.nowMicros() - lsp.busyMicros;
        lsp.statistics.signalled(tookMicros);
        context.timeSignalling(tookMicros);
        rerouting.switchIfReady(lsp.set);
        if (lsp != lsp.set.standby) {
            standbys.review(lsp.set);
        }
    }

    public void failed(int label, PathError error) {
        Lsp lsp = table.find(label);
        if (lsp == null) {
            return;
        }
        PathSet set = lsp.set;
        table.forget(lsp);
        cspf.learn(error, set.grade);
        standbys.review(set);
        if (lsp == set.standby) {
            set.standby = null;
        } else if (set.lsps.remove(lsp)) {
            revision++;
            displace(lsp, error);
            if (lsp.active) {
                takeOver(set);
            }
            placement.review(set);
        } else if (set.reroute != null && set.reroute.lsps().contains(lsp)) {
            rerouting.abandon(set, error);
        }
    }

    /** A bypass carries the LSP for now, or it is softly preempted. Its traffic stays on it until there is somewhere better. */
    public void repaired(int label, PathError error) {
        Lsp lsp = table.find(label);
        if (lsp == null) {
            return;
        }
        PathSet set = lsp.set;
        cspf.learn(error, set.grade);
        if (set.reroute != null && set.reroute.lsps().contains(lsp)) {
            rerouting.abandon(set, error);
        } else if (set.lsps.contains(lsp)) {
            revision++;
            displace(lsp, error);
            lsp.homeShare = 0;
            lsp.detoured = true;
            placement.review(set);
        }
    }

    /** A demand that must have a reservation again cannot afford to be kept off a link by the one that it has lost. */
    private static void displace(Lsp lsp, PathError error) {
        PathSet set = lsp.set;
        set.displaced |=
                error.getCause() == PathError.Cause.PREEMPTED || error.getCause() == PathError.Cause.SOFT_PREEMPTED;
        if ((set.displaced || set.isStrict()) && !set.lost.contains(lsp)) {
            set.lost = Stream.concat(set.lost.stream(), Stream.of(lsp)).toList();
        }
    }

    public void probed(int label, ProbeResult result) {
        Lsp lsp = table.find(label);
        if (lsp != null) {
            prober.record(lsp, result);
        }
    }

    /** Takes the server's latest word. A new plan adopts the splits as they stand, as the ones to return to. */
    public void obey(Authority next) {
        plane.obey(next);
        if (next.hasPlan() && next.plan() != authority.plan()) {
            for (PathSet set : sets.values()) {
                if (!set.needsPlacing() && !set.isElastic()) {
                    set.lsps.forEach(lsp -> lsp.homeShare = lsp.share);
                    standbys.review(set);
                }
            }
        }
        authority = next;
        placement.obey(next);
    }

    /**
     * Does to a demand what the server asks, and calls back when all is over, whether it worked or not. Returns the
     * way to give up.
     */
    public Runnable carryOut(DemandLayout update, Runnable done) {
        PathSet set = sets.get(update.getDemand());
        if (set == null) {
            done.run();
            return () -> {};
        }
        return orders.carryOut(set, update, done);
    }

    /** Whether the server is counting on the demands staying as they are. */
    public boolean isHeld() {
        return authority.held();
    }

    /** Whether any request waits for the server's advice. */
    public boolean isAsking() {
        return placement.referrals().isAsking();
    }

    /** Differs whenever the demands or their LSPs have changed other than by balancing or on the server's word. */
    public long revision() {
        return revision;
    }

    public List<DemandLayout> layouts() {
        return sets.values().stream()
                .filter(set -> !set.isElastic())
                .map(this::layoutOf)
                .toList();
    }

    public Optional<DemandLayout> layout(int demand) {
        return Optional.ofNullable(sets.get(demand)).map(this::layoutOf);
    }

    /** The statistics base, with an entry for every LSP that the controller answers for. */
    public List<LspState> statistics() {
        return table.states(prober.agedMicros());
    }

    /** The demands for which path protection can find no standby. */
    public List<Integer> exposedDemands() {
        return standbys.exposedDemands();
    }

    public LspCounts lspCounts() {
        return table.counts();
    }

    private DemandLayout layoutOf(PathSet set) {
        var layout = DemandLayout.newBuilder()
                .setDemand(set.demand)
                .setEgress(set.egress)
                .setBps(set.requestedBps)
                .setAskedBps(placement.askedBps(set))
                .setRefused(placement.isRefused(set));
        if (set.constrained) {
            layout.setTerms(set.terms);
        }
        set.legs().forEach(leg -> layout.addLsps(leg.toLayout()));
        return layout.build();
    }

    /** Gives a failed path's traffic at once to the other active paths or, if there are none, to the standby or a backup. */
    private void takeOver(PathSet set) {
        if (set.active().isEmpty()) {
            standbys.promote(set).or(() -> set.backups().findFirst()).ifPresent(backup -> {
                backup.active = true;
                backup.share = 1;
            });
        }
        List<Lsp> active = set.active();
        double total = active.stream().mapToDouble(lsp -> lsp.share).sum();
        active.forEach(lsp -> lsp.share /= total);
        table.install(set);
    }

    private void retryUnserved(boolean networkGrew) {
        cspf.forgetWarnings(networkGrew);
        placement.retryUnserved();
        standbys.retryExposed();
    }

    /** With a server present, the routes are its business. Their terms are always the head end's. */
    private void improve() {
        boolean unsettled = false;
        for (PathSet set : sets.values()) {
            unsettled |= authority.held() ? set.terms.hasExtraHops() : placement.conform(set);
        }
        if (unsettled) {
            improvement.ringWithin(Units.SECOND);
        }
        if (!authority.serverPresent()) {
            sets.values().forEach(set -> placement.improve(set, settings.edge().threshold()));
        }
    }
}
