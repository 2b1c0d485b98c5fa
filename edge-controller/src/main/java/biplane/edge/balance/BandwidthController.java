package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.edge.cspf.AlternateRouteSearch;
import biplane.edge.cspf.CongestionPenalty;
import biplane.edge.tunnel.BalancingState;
import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.LspTable;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.EdgeSettings;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathRanking;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdRegime;
import biplane.routing.DemandTermsCodec;
import biplane.routing.incremental.PathSetLoad;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The edge router's bandwidth controller (Bagula 2002, §4.2.5), which acts on each tunnel's probe results once a probe
 * round. It moves traffic among the active paths, activates a backup path when the activation rule is met, and signals
 * a new backup when congestion persists. When the load falls, it returns to the base split and releases idle paths.
 *
 * <p>By default a backup is activated when any active path is above its threshold. With {@code edge.activation}, the
 * rule is instead that at least half of them are (PST), that all are (PSU), or that the minimum free bandwidth is down
 * to one increment (PSB). Static activation uses the best-ranked paths whatever the load. While a plan of the TE server
 * is in force, an inelastic tunnel leaves its base split only if a path is above the threshold.
 */
public final class BandwidthController {
    /**
     * A tunnel gets a new backup path once it has met the activation rule for this many rounds in a row with no backup
     * to activate. The count restarts after each search. An overloaded tunnel and {@link #seekRelief} do not wait for this count.
     */
    private static final int PERSISTENT_CONGESTION_ROUNDS = 2;
    /**
     * Bounds the work of a round, and keeps all the tunnels of a large mesh from moving to the same spare link at once.
     */
    private static final int MAX_NEW_PATHS_PER_ROUND = 16;
    /** A path whose share is falling gives up the remainder once the share is below this value. */
    private static final double MIN_SHARE = 0.002;

    private static final double MAX_STEP_TO_BASE = 0.25;
    /**
     * The fraction of an inelastic demand that the PSB activation rule takes as its next increment, as the planners do.
     */
    private static final double PSB_INCREMENT_FRACTION =
            Settings.DEFAULT.incremental().multiplier();

    private final AgentContext context;
    private final Settings settings;
    private final AsyncBalancer asyncBalancer;
    private final LspTable lspTable;

    private final AlternateRouteSearch alternateSearch;

    private int holdCount;

    public BandwidthController(
            AgentContext context,
            Settings settings,
            AsyncBalancer asyncBalancer,
            LspTable lspTable,
            AlternateRouteSearch alternateSearch) {
        this.context = context;
        this.settings = settings;
        this.asyncBalancer = asyncBalancer;
        this.lspTable = lspTable;
        this.alternateSearch = alternateSearch;
    }

    EdgeSettings edgeSettings() {
        return settings.edge();
    }

    /**
     * Discards the balancer's answers that have not arrived yet, because the TE server relies on the splits staying as
     * they are.
     */
    void discardPendingAnswers() {
        holdCount++;
    }

    /** Runs one round for each tunnel whose active paths have all answered a probe sent at or after the given time. */
    void adjust(Collection<Tunnel> tunnels, DelegationState delegation, long freshSinceMicros) {
        List<Tunnel> congested = new ArrayList<>();
        for (Tunnel tunnel : tunnels) {
            DelegationState effectiveDelegation = tunnel.isElastic() ? DelegationState.NO_SERVER : delegation;
            if (!tunnel.isSignalling()
                    && tunnel.pathSet().isProbedSince(freshSinceMicros)
                    && !hasNothingToAdjust(tunnel, effectiveDelegation)
                    && tunnel.isBalancingAllowed()) {
                List<Lsp> active = tunnel.pathSet().activeLsps();
                boolean overloaded = !tunnel.isElastic()
                        && active.stream().anyMatch(lsp -> effectiveDelegation.isOverloaded(lsp, settings.edge()));
                adjust(tunnel, active, effectiveDelegation, freshSinceMicros);
                releaseIdleLsps(tunnel);
                if (!overloaded) {
                    tunnel.balancing().recordRelievedUtilization(0);
                }
                if (tunnel.balancing().congestedRounds() >= (overloaded ? 1 : PERSISTENT_CONGESTION_ROUNDS)) {
                    congested.add(tunnel);
                }
            }
        }
        congested.stream()
                .sorted(Comparator.comparingDouble((Tunnel tunnel) -> (double) tunnel.trafficBps()
                                * tunnel.balancing().congestedRounds())
                        .reversed())
                .limit(MAX_NEW_PATHS_PER_ROUND)
                .forEach(tunnel -> signalNewBackup(tunnel, delegation, freshSinceMicros));
    }

    /** Signals a new backup for a congested tunnel, unless relief is already under way or there is no better route. */
    void seekRelief(Tunnel tunnel, long freshSinceMicros) {
        if (!isReliefUnderWay(tunnel, freshSinceMicros)) {
            signalNewBackup(tunnel, DelegationState.NO_SERVER, freshSinceMicros);
        }
    }

    /**
     * Returns whether a congested tunnel is about to get another path: an LSP has just been activated, or is too new
     * to have a fresh probe result.
     */
    boolean isReliefUnderWay(Tunnel tunnel, long freshSinceMicros) {
        return tunnel.lsps().stream()
                .anyMatch(lsp -> !lsp.statistics.isProbedSince(freshSinceMicros)
                        || lsp.wasActivatedForReliefAt(context.nowMicros()));
    }

    /** Returns whether the tunnel has a single uncongested LSP and can be skipped, as most tunnels can. */
    private boolean hasNothingToAdjust(Tunnel tunnel, DelegationState delegation) {
        return tunnel.lsps().size() == 1
                && tunnel.balancing().congestedRounds() == 0
                && settings.edge().activation() != PathActivation.PSB
                && delegation.normalizedUtilization(tunnel.lsps().get(0), settings.edge())
                        <= delegation.congestionThreshold(settings.edge());
    }

    private void adjust(Tunnel tunnel, List<Lsp> active, DelegationState delegation, long freshSinceMicros) {
        double threshold = delegation.congestionThreshold(settings.edge());
        double maxUtilization = maxOf(active, lsp -> delegation.normalizedUtilization(lsp, settings.edge()));
        boolean needsAnotherPath = (maxUtilization > threshold || !delegation.hasPlan())
                && meetsActivationRule(tunnel, delegation.pathSetLoad(active, settings.edge()));
        boolean isStatic = settings.edge().activation() == PathActivation.STATIC;
        BalancingState balancing = tunnel.balancing();
        // With no plan in force, balancing continues below the threshold, until the load is at most half of it and the
        // base split can carry it again.
        boolean balancerInControl = needsAnotherPath
                || maxUtilization > threshold
                || (!delegation.hasPlan()
                        && (isStatic || (balancing.isBalancerInControl() && maxUtilization > threshold / 2)));
        balancing.recordRound(needsAnotherPath, balancerInControl);
        if (!balancerInControl) {
            stepTowardsBaseSplit(tunnel, delegation, freshSinceMicros);
            return;
        }
        if (isStatic) {
            activateStaticPaths(tunnel, freshSinceMicros);
        } else if (needsAnotherPath) {
            activateBestBackup(tunnel, active, delegation, freshSinceMicros);
        }
        List<Lsp> paths = tunnel.pathSet().activeLsps();
        if (paths.size() > 1) {
            balance(tunnel, paths, delegation);
        }
    }

    private void balance(Tunnel tunnel, List<Lsp> paths, DelegationState delegation) {
        List<PathLoad> loads = paths.stream()
                .map(lsp -> lsp.toPathLoad(delegation.normalizedUtilization(lsp, settings.edge())
                        / delegation.congestionThreshold(settings.edge())))
                .toList();
        var choice = new Balancer.Choice(context.nowMicros(), tunnel.demand, Units.mbps(tunnel.trafficBps()), loads);
        List<Double> excess =
                paths.stream().map(lsp -> penalizedExcess(lsp, delegation)).toList();
        int holdCountWhenAsked = holdCount;
        asyncBalancer.rebalance(
                new TunnelLoad(
                        choice,
                        tunnel.isElastic(),
                        step -> tunnel.balancing().adaptGain(paths, step),
                        excess,
                        alternateSearch::view),
                shares -> {
                    if (holdCount == holdCountWhenAsked && isUnchanged(tunnel, paths, loads)) {
                        applyShares(tunnel, paths, shares);
                    }
                });
        // If the balancer answers late, a newly activated path has no share yet, and is a backup again until the answer
        // gives it traffic.
        tunnel.deactivateUnusedLsps();
    }

    /** Returns the utilisation on which an LSP pays the {@link CongestionPenalty}. Elastic sources fill their links by design, so they pay none. */
    private double penalizedExcess(Lsp lsp, DelegationState delegation) {
        return lsp.tunnel.isElastic() ? 0 : delegation.excessUtilization(lsp, settings.edge());
    }

    private static boolean isUnchanged(Tunnel tunnel, List<Lsp> paths, List<PathLoad> asked) {
        for (int i = 0; i < paths.size(); i++) {
            if (paths.get(i).share() != asked.get(i).share() || !tunnel.lsps().contains(paths.get(i))) {
                return false;
            }
        }
        return !tunnel.isWithdrawn() && !tunnel.isSignalling();
    }

    private boolean meetsActivationRule(Tunnel tunnel, PathSetLoad pathSetLoad) {
        PathActivation rule = settings.edge().activation();
        double incrementMbps = tunnel.isElastic()
                ? settings.users().incrementMbps()
                : PSB_INCREMENT_FRACTION * Units.mbps(tunnel.trafficBps());
        return rule == null ? pathSetLoad.congestedPaths() > 0 : pathSetLoad.needsAnotherPath(rule, incrementMbps);
    }

    /** Activates the best-ranked backup among those that a balancer would give traffic to (Bagula 2002, §2.2.3). */
    private void activateBestBackup(
            Tunnel tunnel, List<Lsp> active, DelegationState delegation, long freshSinceMicros) {
        ToDoubleFunction<Lsp> logCost = lsp -> CongestionPenalty.logCost(lsp.cost(), penalizedExcess(lsp, delegation));
        double maxLogCost = maxOf(active, logCost);
        boolean isolating = settings.core().regime() == ThresholdRegime.DLI;
        boolean byInterference = settings.edge().ranking() == PathRanking.INTERFERENCE;
        tunnel.pathSet()
                .backupLsps()
                .filter(lsp -> lsp.statistics.isProbedSince(freshSinceMicros))
                .filter(lsp -> isolating
                        ? lsp.statistics.latestDetail().getPressure() < 1
                        : logCost.applyAsDouble(lsp) < maxLogCost)
                .min(Comparator.comparingInt((Lsp lsp) ->
                                byInterference ? lsp.statistics.latestDetail().getInterference() : 0)
                        .thenComparingInt(Lsp::precomputedRank)
                        .thenComparingDouble(logCost))
                .ifPresent(backup -> tunnel.relieveCongestionWith(backup, context.nowMicros()));
    }

    /**
     * Activates every backup that static activation allows, so that the balancer considers it even if it has carried
     * nothing.
     */
    private void activateStaticPaths(Tunnel tunnel, long freshSinceMicros) {
        int allowed = Objects.requireNonNullElse(settings.edge().activePaths(), Lsp.UNRANKED);
        tunnel.pathSet()
                .backupLsps()
                .filter(lsp -> lsp.precomputedRank() < allowed && lsp.statistics.isProbedSince(freshSinceMicros))
                .forEach(tunnel::activateBackup);
    }

    /**
     * Moves the split one step towards the base split. The step shrinks as the paths that gain traffic near the
     * threshold.
     */
    private void stepTowardsBaseSplit(Tunnel tunnel, DelegationState delegation, long freshSinceMicros) {
        double threshold = delegation.congestionThreshold(settings.edge());
        double maxUtilization = Double.NEGATIVE_INFINITY;
        for (Lsp lsp : tunnel.lsps()) {
            if (lsp.baseShare() > lsp.share()) {
                maxUtilization = Math.max(
                        maxUtilization,
                        lsp.statistics.isProbedSince(freshSinceMicros)
                                ? delegation.normalizedUtilization(lsp, settings.edge())
                                : threshold);
            }
        }
        if (maxUtilization < 0
                || maxUtilization >= threshold - settings.edge().margin()
                || tunnel.pathSet().unplacedShare() > 0) {
            return;
        }
        double step = Math.min(MAX_STEP_TO_BASE, 2 * (threshold - maxUtilization));
        boolean near = tunnel.lsps().stream().allMatch(lsp -> Math.abs(lsp.baseShare() - lsp.share()) < MIN_SHARE);
        applyShares(
                tunnel,
                tunnel.lsps(),
                tunnel.lsps().stream()
                        .mapToDouble(
                                lsp -> near ? lsp.baseShare() : lsp.share() + step * (lsp.baseShare() - lsp.share()))
                        .toArray());
    }

    private void applyShares(Tunnel tunnel, List<Lsp> paths, double[] shares) {
        double[] weights = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            Lsp lsp = paths.get(i);
            boolean negligible = shares[i] < MIN_SHARE && shares[i] < lsp.share() && shares[i] != lsp.baseShare();
            weights[i] = negligible ? 0 : shares[i];
        }
        List<Lsp> unused = paths.stream().filter(lsp -> lsp.share() == 0).toList();
        tunnel.rebalance(paths, weights);
        unused.stream().filter(lsp -> lsp.share() > 0).forEach(lsp -> context.count(AgentCounter.PATHS_ADDED));

        lspTable.installSplit(tunnel);
    }

    private void releaseIdleLsps(Tunnel tunnel) {
        long now = context.nowMicros();
        tunnel.recordUse(now);
        for (Lsp lsp : tunnel.lsps()) {
            if (!lsp.isActive()
                    && lsp.isReleasable()
                    && lsp.idleMicros(now) >= settings.edge().releaseAfterMicros()) {
                release(lsp);
            }
        }
    }

    /**
     * Signals one more backup LSP, with no reservation, if a less loaded route exists. A tunnel that has its maximum
     * number of paths releases an idle one in exchange.
     */
    private void signalNewBackup(Tunnel tunnel, DelegationState delegation, long freshSinceMicros) {
        tunnel.balancing().restartCongestedRounds();
        Optional<Lsp> idle =
                tunnel.pathSet().backupLsps().filter(Lsp::isReleasable).findFirst();
        boolean full =
                tunnel.lsps().size() >= Math.min(settings.edge().maxPaths(), DemandTermsCodec.maxPaths(tunnel.terms));
        if (settings.edgePathSet() != PathSetAlgorithm.GENERATED || (full && idle.isEmpty())) {
            return;
        }
        double maxUtilization = maxOf(
                tunnel.pathSet().activeLsps(),
                lsp -> DelegationState.NO_SERVER.normalizedUtilization(lsp, settings.edge()));
        Optional<Route> found = tunnel.isElastic()
                ? alternateSearch.routeLessLoadedThan(
                        tunnel, maxUtilization - settings.edge().margin())
                : alternateSearch.routeWithLowerPenalizedCost(
                        tunnel, maxUtilization, delegation.congestionThreshold(settings.edge()), freshSinceMicros);
        found.ifPresent(route -> {
            if (full) {
                release(idle.orElseThrow());
            }
            tunnel.addBackup(lspTable.signalUnreserved(tunnel, route));
        });
    }

    private static double maxOf(List<Lsp> lsps, ToDoubleFunction<Lsp> measure) {
        double max = Double.NEGATIVE_INFINITY;
        for (Lsp lsp : lsps) {
            max = Math.max(max, measure.applyAsDouble(lsp));
        }
        return max;
    }

    private void release(Lsp lsp) {
        lsp.tunnel.releaseBackup(lsp);
        lspTable.tearDown(lsp);
        context.count(AgentCounter.PATHS_RELEASED);
    }
}
