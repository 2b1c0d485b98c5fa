package biplane.edge.policy;

import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.TrafficSplit;
import biplane.model.settings.HashingScheme;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives a policy other lists or shares, and keeps the router's binding SIDs and its FEC-to-NHLFE map in step. */
final class PolicyInstaller {
    private final HeadEndRouter router;
    private final PolicyRouter igp;
    private final HashingScheme hashing;

    PolicyInstaller(HeadEndRouter router, PolicyRouter igp, HashingScheme hashing) {
        this.router = router;
        this.igp = igp;
        this.hashing = hashing;
    }

    /** Makes the given lists the policy's base split. With none, its traffic is discarded as unserved. */
    void replace(SrPolicy policy, Map<IntList, Double> weights) {
        List<PolicyPath> old = policy.paths;
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        List<PolicyPath> paths = new ArrayList<>(weights.size());
        weights.forEach((sids, weight) -> {
            PolicyPath path = old.stream()
                    .filter(each -> each.sids.equals(sids))
                    .findFirst()
                    .orElseGet(() -> newPath(policy, sids));
            path.share = weight / total;
            path.baseShare = path.share;
            paths.add(path);
        });
        keepOnly(policy, paths);
    }

    /** Adds a list with no traffic, so that it is probed. */
    void add(SrPolicy policy, IntList sids) {
        policy.paths = Stream.concat(policy.paths.stream(), Stream.of(newPath(policy, sids)))
                .toList();
    }

    /** Drops the policy's other lists, and installs the present shares. */
    void keepOnly(SrPolicy policy, List<PolicyPath> paths) {
        List<PolicyPath> old = policy.paths;
        policy.paths = List.copyOf(paths);
        if (paths.isEmpty()) {
            router.discardTraffic(policy.demand, true);
        } else {
            router.installSplit(
                    policy.demand,
                    paths.stream().mapToInt(path -> path.label).toArray(),
                    new TrafficSplit(
                            hashing,
                            policy.slots(),
                            paths.stream()
                                    .mapToLong(path -> TrafficSplit.keyOf(path.sids))
                                    .toArray()));
        }
        old.stream().filter(path -> !paths.contains(path)).forEach(path -> igp.unbind(path.label));
    }

    private PolicyPath newPath(SrPolicy policy, IntList sids) {
        return new PolicyPath(
                sids,
                policy.isSegmentRouted() || policy.terms.getAlgorithm() != 0
                        ? igp.bind(sids)
                        : igp.destinationLabel(policy.egress));
    }
}
