package biplane.model.settings;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Service;
import biplane.model.Tag;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What demands get without asking (Mitchell 2004, §3.4).
 *
 * @param limits for every demand
 * @param strict whether every demand that reserves is refused when it cannot
 * @param byName for the demands of each traffic class
 */
public record Classes(Constraints limits, boolean strict, Map<String, TrafficClass> byName) {
    public static final Classes NONE = new Classes(Constraints.NONE, false, Map.of());

    /**
     * What the demands of a class have in common.
     *
     * @param weight multiplies those of its sources, and is its share of a weighted link
     * @param threshold the utilisation up to which its paths may be loaded, if it is a VPN (Bagula 2002, §3.4)
     */
    public record TrafficClass(
            int priority,
            Constraints constraints,
            double weight,
            @Nullable Double threshold,
            Service service) {
        public TrafficClass(int priority, Constraints constraints) {
            this(priority, constraints, 1, null, Service.DEFAULT);
        }
    }

    public Classes {
        byName = Collections.unmodifiableMap(new TreeMap<>(byName));
    }

    /** A demand's own policy, with the tighter of each limit and the stronger priority. Twice is the same as once. */
    public Demand.Policy applyTo(Demand.Policy own) {
        Demand.Policy policy = withClass(own);
        return strict && !policy.elastic() ? policy.with(policy.service().or(Service.STRICT)) : policy;
    }

    private Demand.Policy withClass(Demand.Policy own) {
        TrafficClass common = own.trafficClass() == null ? null : byName.get(own.trafficClass());
        if (common == null) {
            return limits.equals(Constraints.NONE)
                    ? own
                    : own.with(own.constraints().and(limits));
        }
        return new Demand.Policy(
                own.trafficClass(),
                Math.min(own.priority(), common.priority()),
                own.elastic(),
                own.constraints().and(common.constraints()).and(limits),
                own.ends(),
                own.source(),
                own.service().or(common.service()));
    }

    /** A demand's own weight times its class's. */
    public double weightOf(Demand.Policy policy) {
        TrafficClass common = policy.trafficClass() == null ? null : byName.get(policy.trafficClass());
        return policy.source().weight() * (common == null ? 1 : common.weight());
    }

    /** Classes are numbered in order of name. */
    public int tagOf(Demand.Policy policy) {
        String name = policy.trafficClass();
        return Tag.of(
                policy.priority(),
                policy.elastic(),
                name == null ? 0 : 1 + List.copyOf(byName.keySet()).indexOf(name));
    }

    public Optional<TrafficClass> taggedAs(int tag) {
        int number = Tag.classNumber(tag);
        return number == 0
                ? Optional.empty()
                : byName.values().stream().skip(number - 1).findFirst();
    }
}
