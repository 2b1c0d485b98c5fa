package biplane.edge.policy;

import static java.util.Objects.requireNonNull;

import biplane.edge.balance.Balancers;
import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.model.LspSpec;
import biplane.model.SegmentList;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.settings.Settings;
import biplane.proto.ConnectionCall;
import biplane.proto.ConnectionGrant;
import biplane.proto.DemandTerms;
import biplane.proto.PathMeasurement;
import biplane.proto.TunnelDescription;
import biplane.routing.igp.IgpDomain;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A head end's control of the demands that have no LSP. Each starts on the IGP's route, or on the segments of its
 * constrained path. After each SPF, a list that is no longer valid gives its traffic to the others, and the last falls back
 * to the IGP's route (RFC 9256 §2.11 and §5.1).
 */
public final class PolicyController {
    private static final long MAX_DRAIN_MICROS = Units.SECOND;

    private final AgentContext context;
    private final int self;
    private final int maxSegments;
    private final HeadEndRouter router;
    private final PolicyRouter igp;
    private final HeadEndCspf cspf;
    private final Runnable onChange;
    private final NavigableMap<Integer, SrPolicy> policies = new TreeMap<>();
    private final PolicyInstaller installer;
    private final PolicyBalancing balancing;
    private DelegationState delegation = DelegationState.NO_SERVER;
    private boolean started;

    /** Takes a callback for each change that the TE server has not ordered, other than by balancing. */
    public PolicyController(
            AgentContext context,
            int self,
            Settings settings,
            ConfiguredPlugins plugins,
            HeadEndRouter router,
            PolicyRouter igp,
            HeadEndCspf cspf,
            Runnable onChange) {
        this.context = context;
        this.self = self;
        this.router = router;
        this.igp = igp;
        this.cspf = cspf;
        this.onChange = onChange;
        maxSegments = settings.sr().maxSegments();
        installer = new PolicyInstaller(router, igp, settings.edge().hashing());
        balancing = new PolicyBalancing(
                context,
                self,
                settings,
                Balancers.of(context, settings, plugins).orElse(null),
                router,
                igp,
                cspf,
                installer,
                policies.values(),
                () -> delegation);
    }

    /** Starts forwarding, once the router has installed its first routes. */
    public void start() {
        started = true;
        policies.values().forEach(this::answer);
        balancing.start();
    }

    /** Handles a source's request for a rate, where 0 withdraws the demand. Nothing is reserved, so no request is refused. */
    public void onBandwidthRequest(int demand, int egress, long bps, DemandTerms terms, int trafficClassBits) {
        request(demand, egress, bps, terms, trafficClassBits, null);
    }

    public void onConnectionRequest(ConnectionCall call) {
        request(
                call.getDemand(),
                call.getEgress(),
                call.getConnections() * call.getTerms().getConnectionBps(),
                call.getTerms(),
                call.getTag(),
                call);
    }

    public void onRoutesInstalled() {
        if (started) {
            policies.values().forEach(this::validate);
        }
    }

    public void onProbeReply(PathMeasurement copy, double share) {
        SrPolicy policy = policies.get(copy.getDemand());
        if (policy != null) {
            policy.paths.stream()
                    .filter(path -> path.label == copy.getLabel())
                    .forEach(path -> path.recordReply(copy, share));
        }
    }

    /** Applies the TE server's latest state. A new plan makes the present splits the base splits. */
    public void setDelegation(DelegationState next) {
        if (next.hasPlan() && next.planNumber() != delegation.planNumber()) {
            policies.values().stream()
                    .filter(policy -> !policy.isElastic())
                    .forEach(policy -> policy.paths.forEach(path -> path.baseShare = path.share));
        }
        delegation = next;
    }

    public boolean has(int demand) {
        return policies.containsKey(demand);
    }

    /**
     * Moves a policy to the lists of an update (PCUpd), unless one is not valid here. There is nothing to signal, so the traffic
     * moves at once, and {@code done} runs when it has left the old lists.
     */
    public void applyUpdate(TunnelDescription update, Runnable done) {
        SrPolicy policy = requireNonNull(policies.get(update.getDemand()));
        Map<IntList, Double> weights = new LinkedHashMap<>();
        update.getLspsList().stream()
                .filter(list -> list.getSlots() > 0)
                .forEach(list ->
                        weights.merge(new IntArrayList(list.getSegmentsList()), (double) list.getSlots(), Double::sum));
        IgpDomain domain = igp.installedDomain();
        if (!started
                || !policy.isSteerable()
                || weights.isEmpty()
                || !weights.keySet().stream()
                        .allMatch(
                                sids -> !sids.isEmpty() && sids.size() <= maxSegments && domain.isValid(self, sids))) {
            done.run();
            return;
        }
        long drainMicros = Stream.concat(
                        weights.keySet().stream(), policy.paths.stream().map(path -> path.sids))
                .mapToLong(sids -> delayBoundMicros(domain, sids))
                .max()
                .orElseThrow();
        List<LspSpec> before = LspSpec.fromLayout(policy.describe());
        installer.replace(policy, weights);
        if (!LspSpec.slotsByRoute(before).equals(LspSpec.slotsByRoute(LspSpec.fromLayout(policy.describe())))) {
            context.count(AgentCounter.REROUTES);
        }
        context.schedule(Math.min(MAX_DRAIN_MICROS, drainMicros), done);
    }

    /** Returns the inelastic demands and their lists, as a state report (PCRpt) describes them. */
    public Stream<TunnelDescription> layouts() {
        return policies.values().stream().filter(policy -> !policy.isElastic()).map(SrPolicy::describe);
    }

    public Optional<TunnelDescription> layout(int demand) {
        return Optional.ofNullable(policies.get(demand)).map(SrPolicy::describe);
    }

    private void request(
            int demand, int egress, long bps, DemandTerms terms, int trafficClassBits, @Nullable ConnectionCall call) {
        onChange.run();
        if (bps == 0) {
            SrPolicy withdrawn = policies.remove(demand);
            if (withdrawn != null) {
                installer.keepOnly(withdrawn, List.of());
                router.discardTraffic(demand, false);
            }
            return;
        }
        SrPolicy policy =
                policies.computeIfAbsent(demand, key -> new SrPolicy(demand, egress, terms, trafficClassBits));
        policy.bps = bps;
        policy.call = call;
        if (started) {
            answer(policy);
        }
    }

    private void answer(SrPolicy policy) {
        if (policy.paths.isEmpty()) {
            installer.replace(policy, ownChoice(policy));
        }
        ConnectionCall call = policy.call;
        if (call == null) {
            router.acceptDemand(policy.demand);
        } else {
            router.grantConnections(ConnectionGrant.newBuilder()
                    .setDemand(policy.demand)
                    .setSerial(call.getSerial())
                    .setConnections(call.getConnections())
                    .build());
        }
    }

    private void validate(SrPolicy policy) {
        IgpDomain domain = igp.installedDomain();
        Map<IntList, Double> weights = new LinkedHashMap<>();
        boolean allValid = !policy.isConstrained && !policy.paths.isEmpty();
        for (PolicyPath path : policy.paths) {
            boolean valid = domain.isValid(self, path.sids);
            allValid &= valid;
            if (valid && path.share > 0 && !policy.isConstrained) {
                weights.put(path.sids, path.share);
            }
        }
        if (allValid) {
            return;
        }
        Map<IntList, Double> next = weights.isEmpty() ? ownChoice(policy) : weights;
        List<IntList> carrying = policy.paths.stream()
                .filter(path -> path.share > 0)
                .map(path -> path.sids)
                .toList();
        if (!carrying.equals(List.copyOf(next.keySet()))) {
            if (policy.isSegmentRouted() && !carrying.isEmpty() && !next.isEmpty()) {
                context.count(AgentCounter.REROUTES);
            }
            installer.replace(policy, next);
            onChange.run();
        } else if (!policy.paths.isEmpty()) {
            installer.keepOnly(
                    policy, policy.paths.stream().filter(path -> path.share > 0).toList());
        }
    }

    /** Returns the list that the head end takes by itself, or none if the demand has no route. */
    private Map<IntList, Double> ownChoice(SrPolicy policy) {
        IgpDomain domain = igp.installedDomain();
        Optional<IntList> sids =
                policy.isConstrained ? constrainedPath(policy, domain) : Optional.of(policy.igpRoute());
        return sids.filter(list -> list.size() <= maxSegments && domain.isValid(self, list))
                .map(list -> Map.of(list, 1.0))
                .orElse(Map.of());
    }

    private Optional<IntList> constrainedPath(SrPolicy policy, IgpDomain domain) {
        DemandTerms.Builder terms = policy.terms.toBuilder();
        IntStream.range(0, domain.topology().graph().routers())
                .filter(each -> domain.topology().isOverloaded(each) && each != self && each != policy.egress)
                .forEach(terms::addAvoidRouters);
        return cspf.shortestRouteIn(domain, terms.build(), policy.egress)
                .flatMap(domain::encode)
                .map(SegmentList::sids);
    }

    /** Returns the sum of the delays of a list's links, which no path of it can exceed. */
    private long delayBoundMicros(IgpDomain domain, IntList sids) {
        SegmentList list = domain.resolve(self, sids);
        return IntStream.range(0, list.linkCount())
                .mapToLong(i -> requireNonNull(domain.link(list.link(i))).delayMicros())
                .sum();
    }
}
