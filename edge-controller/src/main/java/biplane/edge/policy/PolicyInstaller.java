package biplane.edge.policy;

import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.TrafficSplit;
import biplane.model.HashSpace;
import biplane.model.settings.HashingScheme;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a policy other lists or shares, and keeps the router's binding SIDs and its FEC-to-NHLFE map in step. */
final class PolicyInstaller {
    private final HeadEndRouter router;
    private final PolicyRouter igp;
    private final HashingScheme hashing;
    /** The split of every policy that has one list, where no flow is hashed by that list's key. */
    private final @Nullable TrafficSplit unsplit;

    PolicyInstaller(HeadEndRouter router, PolicyRouter igp, HashingScheme hashing) {
        this.router = router;
        this.igp = igp;
        this.hashing = hashing;
        unsplit = hashing == HashingScheme.HASH_THRESHOLD
                ? new TrafficSplit(hashing, new int[] {HashSpace.SLOTS}, new long[1])
                : null;
    }

    /** Makes the given lists the policy's base split. With none, its traffic is discarded as unserved. */
    void replace(SrPolicy policy, Map<IntList, Double> weights) {
        double total = 0;
        for (double weight : weights.values()) {
            total += weight;
        }
        List<PolicyPath> paths = new ArrayList<>(weights.size());
        for (Map.Entry<IntList, Double> list : weights.entrySet()) {
            PolicyPath path = findOrBind(policy, list.getKey());
            path.share = list.getValue() / total;
            path.baseShare = path.share;
            paths.add(path);
        }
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
        } else if (paths.size() == 1 && unsplit != null) {
            router.installSplit(policy.demand, new int[] {paths.get(0).label}, unsplit);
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
        for (PolicyPath path : old) {
            if (!paths.contains(path)) {
                igp.unbind(path.label);
            }
        }
    }

    private PolicyPath findOrBind(SrPolicy policy, IntList sids) {
        for (PolicyPath path : policy.paths) {
            if (path.sids.equals(sids)) {
                return path;
            }
        }
        return newPath(policy, sids);
    }

    private PolicyPath newPath(SrPolicy policy, IntList sids) {
        return new PolicyPath(
                sids,
                policy.isSegmentRouted() || policy.terms.getAlgorithm() != 0
                        ? igp.bind(sids)
                        : igp.destinationLabel(policy.egress));
    }
}
