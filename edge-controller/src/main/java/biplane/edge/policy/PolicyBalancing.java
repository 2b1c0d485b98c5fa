package biplane.edge.policy;

import static java.util.Objects.requireNonNull;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.edge.balance.AsyncBalancer;
import biplane.edge.balance.TunnelLoad;
import biplane.edge.cspf.CongestionPenalty;
import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.model.SegmentList;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.Settings;
import biplane.proto.EdgeFeedback;
import biplane.proto.PathMeasurement;
import biplane.routing.DemandTermsCodec;
import biplane.routing.igp.IgpDomain;
import biplane.routing.incremental.QueueingCost;
import biplane.routing.segments.SegmentPricing;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Probes a head end's segment lists in each interval, and balances over them as it does over LSPs. A policy that stays
 * congested gets another list, the balancer shares the traffic among its lists, and the split returns to its base once the
 * load allows.
 */
final class PolicyBalancing {
    private static final int PERSISTENT_CONGESTION_ROUNDS = 2;
    private static final int MAX_LISTS = 6;
    private static final int MAX_NEW_LISTS_PER_ROUND = 8;
    private static final int ROUNDS_BETWEEN_SEARCHES = 3;
    private static final int IDLE_ROUNDS_BEFORE_RELEASE = 10;
    /** The split returns only to lists that are this far below the threshold, and by at most this share in a round. */
    private static final double RETURN_MARGIN = 0.05;

    private static final double RETURN_STEP = 0.1;
    private static final double MIN_SHARE = 1e-3;

    private final AgentContext context;
    private final int self;
    private final Settings settings;
    private final @Nullable AsyncBalancer balancer;
    private final HeadEndRouter router;
    private final PolicyRouter igp;
    private final HeadEndCspf cspf;
    private final PolicyInstaller installer;
    private final Collection<SrPolicy> policies;
    private final Supplier<DelegationState> delegation;
    private int round;

    PolicyBalancing(
            AgentContext context,
            int self,
            Settings settings,
            @Nullable AsyncBalancer balancer,
            HeadEndRouter router,
            PolicyRouter igp,
            HeadEndCspf cspf,
            PolicyInstaller installer,
            Collection<SrPolicy> policies,
            Supplier<DelegationState> delegation) {
        this.context = context;
        this.self = self;
        this.settings = settings;
        this.balancer = balancer;
        this.router = router;
        this.igp = igp;
        this.cspf = cspf;
        this.installer = installer;
        this.policies = policies;
        this.delegation = delegation;
    }

    void start() {
        if (balancer != null || settings.users().feedback() != FeedbackChannel.MARKS) {
            long intervalMicros = settings.edge().probeIntervalMicros();
            context.schedulePeriodic(intervalMicros, 0, this::probe);
            context.schedulePeriodic(intervalMicros, intervalMicros / 2, this::adjust);
        }
    }

    private void probe() {
        round++;
        for (SrPolicy policy : policies) {
            if (isBalanced(policy) || needsFeedback(policy)) {
                policy.paths.forEach(path -> igp.sendProbe(PathMeasurement.newBuilder()
                        .setDemand(policy.demand)
                        .setLabel(path.label)
                        .setSequence(round)
                        .setTag(policy.trafficClassBits)
                        .build()));
            }
        }
    }

    private void adjust() {
        List<SrPolicy> congested = new ArrayList<>();
        var feedback = EdgeFeedback.newBuilder();
        for (SrPolicy policy : policies) {
            if (policy.paths.isEmpty()
                    || !policy.paths.stream().allMatch(path -> path.share == 0 || path.isProbedSince(round - 1))) {
                continue;
            }
            if (needsFeedback(policy)) {
                addFeedback(policy, feedback);
            }
            if (isBalanced(policy) && !delegation.get().held() && balance(policy)) {
                congested.add(policy);
            }
        }
        if (feedback.getDemandCount() > 0) {
            router.sendFeedback(feedback.build());
        }
        if (!congested.isEmpty()) {
            addLists(congested);
        }
    }

    /** Makes one step for a policy, and returns whether it needs another list. */
    private boolean balance(SrPolicy policy) {
        List<PolicyPath> probed = policy.paths.stream()
                .filter(path -> path.isProbedSince(round - 1))
                .toList();
        boolean congested = probed.stream().anyMatch(path -> path.share > 0 && excess(policy, path) > 0);
        policy.congestedRounds = congested ? policy.congestedRounds + 1 : 0;
        if (!congested) {
            returnToBase(policy, probed);
        } else if (probed.size() > 1) {
            rebalance(policy, probed);
        }
        releaseIdleLists(policy);
        boolean overloaded = probed.stream().anyMatch(path -> path.share > 0 && path.utilization() > 1);
        return policy.congestedRounds >= (overloaded ? 1 : PERSISTENT_CONGESTION_ROUNDS)
                && round >= policy.nextSearchRound
                && policy.paths.size() < Math.min(MAX_LISTS, DemandTermsCodec.maxPaths(policy.terms))
                && probed.stream().allMatch(path -> excess(policy, path) > 0);
    }

    private void rebalance(SrPolicy policy, List<PolicyPath> paths) {
        List<PathLoad> loads =
                paths.stream().map(path -> toPathLoad(policy, path)).toList();
        boolean overloaded = paths.stream().anyMatch(path -> path.utilization() > 1);
        List<PolicyPath> asked = policy.paths;
        requireNonNull(balancer)
                .rebalance(
                        new TunnelLoad(
                                new Balancer.Choice(context.nowMicros(), policy.demand, Units.mbps(policy.bps), loads),
                                policy.isElastic(),
                                step -> policy.gain().adapt(paths, step, overloaded),
                                paths.stream().map(path -> excess(policy, path)).toList(),
                                cspf::view),
                        shares -> {
                            if (policy.paths.equals(asked) && !delegation.get().held()) {
                                apply(policy, paths, shares);
                            }
                        });
    }

    private void returnToBase(SrPolicy policy, List<PolicyPath> paths) {
        double away = paths.stream()
                .mapToDouble(path -> Math.max(0, path.baseShare - path.share))
                .sum();
        if (away == 0 || paths.size() < policy.paths.size()) {
            return;
        }
        double headroom = paths.stream()
                .filter(path -> path.baseShare > path.share)
                .mapToDouble(path -> -excess(policy, path) - RETURN_MARGIN)
                .min()
                .orElseThrow();
        double fraction = Math.min(1, Math.min(RETURN_STEP, headroom) / away);
        if (fraction > 0) {
            apply(
                    policy,
                    paths,
                    paths.stream()
                            .mapToDouble(path -> fraction == 1
                                    ? path.baseShare
                                    : path.share + fraction * (path.baseShare - path.share))
                            .toArray());
        }
    }

    private void apply(SrPolicy policy, List<PolicyPath> paths, double[] shares) {
        double[] kept = IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] < MIN_SHARE && shares[i] < paths.get(i).share && paths.get(i).baseShare == 0
                        ? 0
                        : Math.max(0, shares[i]))
                .toArray();
        double total = Arrays.stream(kept).sum();
        for (int i = 0; i < kept.length; i++) {
            if (paths.get(i).share == 0 && kept[i] > 0) {
                context.count(AgentCounter.PATHS_ADDED);
            }
            paths.get(i).share = Math.abs(total - 1) < 1e-9 ? kept[i] : kept[i] / total;
        }
        installer.keepOnly(policy, policy.paths);
    }

    private void releaseIdleLists(SrPolicy policy) {
        policy.paths.forEach(path -> path.idleRounds = path.share > 0 || path.baseShare > 0 ? 0 : path.idleRounds + 1);
        if (policy.paths.stream().anyMatch(path -> path.idleRounds > IDLE_ROUNDS_BEFORE_RELEASE)) {
            installer.keepOnly(
                    policy,
                    policy.paths.stream()
                            .filter(path -> path.idleRounds <= IDLE_ROUNDS_BEFORE_RELEASE)
                            .toList());
        }
    }

    /** Gives the largest congested policies the cheapest list at the flooded loads, if they do not have it yet. */
    private void addLists(List<SrPolicy> congested) {
        IgpDomain domain = igp.currentDomain();
        if (self >= domain.topology().graph().routers()) {
            return;
        }
        var pricing = new SegmentPricing(domain.topology(), settings.sr().maxSegments());
        pricing.setLinkPrices(linkPrices(domain));
        SegmentPricing.CheapestLists cheapest = pricing.from(self);
        congested.sort(Comparator.comparingLong((SrPolicy policy) -> policy.bps).reversed());
        int added = 0;
        for (SrPolicy policy : congested) {
            if (added < MAX_NEW_LISTS_PER_ROUND && domain.topology().reaches(self, policy.egress)) {
                policy.nextSearchRound = round + ROUNDS_BETWEEN_SEARCHES;
                IntList sids = cheapest.sidsTo(policy.egress);
                if (policy.paths.stream().noneMatch(path -> path.sids.equals(sids))
                        && igp.installedDomain().isValid(self, sids)) {
                    installer.add(policy, sids);
                    added++;
                }
            }
        }
    }

    private double[] linkPrices(IgpDomain domain) {
        TedView view = cspf.view();
        double threshold = delegation.get().congestionThreshold(settings.edge());
        double[] prices = new double[domain.topology().graph().links()];
        domain.links().forEach(link -> {
            double utilization = view.utilizationWithElastic(link.index());
            prices[link.index()] = QueueingCost.cost(view.capacityMbps[link.index()], utilization)
                    * CongestionPenalty.searchFactor(utilization - threshold);
        });
        return prices;
    }

    private PathLoad toPathLoad(SrPolicy policy, PolicyPath path) {
        SegmentList list = igp.installedDomain().resolve(self, path.sids);
        PathMeasurement measured = path.measurement();
        return new PathLoad(
                IntStream.range(0, list.linkCount()).mapToObj(list::link).toList(),
                path.share,
                measured.getCost(),
                measured.getStiffness(),
                measured.getUtilization(),
                normalizedUtilization(path) / threshold(policy),
                measured.getDelayMicros());
    }

    /** Returns by how much a list's utilisation is above the congestion threshold. A load that the TE server's plan expects is not. */
    private double excess(SrPolicy policy, PolicyPath path) {
        DelegationState state = delegation.get();
        boolean expected = state.hasPlan()
                && path.utilization() <= state.expectedPeak() + settings.edge().margin();
        return (expected ? Math.min(path.utilization(), normalizedUtilization(path)) : normalizedUtilization(path))
                - threshold(policy);
    }

    /** Returns a list's utilisation, scaled so that each link's own threshold maps to {@code edge.threshold}. */
    private double normalizedUtilization(PolicyPath path) {
        return path.measurement().getPressure() * settings.edge().threshold();
    }

    private double threshold(SrPolicy policy) {
        return (policy.isElastic() ? DelegationState.NO_SERVER : delegation.get()).congestionThreshold(settings.edge());
    }

    private void addFeedback(SrPolicy policy, EdgeFeedback.Builder feedback) {
        List<PolicyPath> active =
                policy.paths.stream().filter(path -> path.share > 0).toList();
        double utilization =
                active.stream().mapToDouble(PolicyPath::utilization).max().orElseThrow();
        boolean decrease = utilization > 1
                || 2 * active.stream().filter(path -> excess(policy, path) > 0).count() >= active.size();
        if (decrease) {
            context.count(AgentCounter.CONGESTION_SIGNALS);
        }
        feedback.addDemand(policy.demand)
                .addDecrease(decrease)
                .addFast(
                        decrease
                                ? utilization > settings.edge().fastAbove()
                                : utilization <= settings.users().trigger());
    }

    private boolean isBalanced(SrPolicy policy) {
        return balancer != null
                && policy.isSteerable()
                && !policy.terms.getPinned()
                && DemandTermsCodec.maxPaths(policy.terms) > 1;
    }

    private boolean needsFeedback(SrPolicy policy) {
        return policy.isElastic() && settings.users().feedback() != FeedbackChannel.MARKS;
    }
}
