package biplane.model.settings;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.FlexAlgorithm;
import biplane.model.Forwarding;
import biplane.model.ServicePolicy;
import biplane.model.TrafficClassBits;
import biplane.model.Transport;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The traffic classes, and the defaults that every demand inherits (Mitchell 2004, §3.4).
 *
 * @param limits the path constraints of every demand
 * @param strict whether every demand that reserves bandwidth is refused when its reservation is
 * @param transport the transport of a demand that has none of its own or of its class
 * @param byName what the demands of each traffic class inherit
 */
public record TrafficClasses(
        Constraints limits, boolean strict, Transport transport, Map<String, TrafficClass> byName) {
    public static final TrafficClasses NONE = new TrafficClasses(Constraints.NONE, false, Transport.RSVP, Map.of());

    /**
     * What the demands of a traffic class have in common.
     *
     * @param weight multiplies the weights of the class's sources, and is the class's share of a link with a weighted
     *     scheduler
     * @param threshold the utilisation up to which the class's paths may be loaded, if it is a VPN (Bagula 2002, §3.4)
     */
    public record TrafficClass(
            int priority,
            Constraints constraints,
            double weight,
            @Nullable Double threshold,
            ServicePolicy service,
            FlexAlgorithm algorithm) {
        public TrafficClass(int priority, Constraints constraints) {
            this(priority, constraints, 1, null, ServicePolicy.DEFAULT, FlexAlgorithm.DEFAULT);
        }
    }

    public TrafficClasses {
        byName = Collections.unmodifiableMap(new TreeMap<>(byName));
    }

    /**
     * Returns a demand's policy merged with its class's: the tighter of each limit and the higher priority. Applying it
     * again changes nothing.
     */
    public Demand.DemandPolicy applyTo(Demand.DemandPolicy own) {
        Demand.DemandPolicy policy = withClass(own);
        if (transport != Transport.RSVP) {
            policy = policy.with(
                    policy.service().withClassDefaults(ServicePolicy.DEFAULT.with(Forwarding.by(transport))));
        }
        return strict && !policy.elastic()
                ? policy.with(policy.service().withClassDefaults(ServicePolicy.STRICT))
                : policy;
    }

    private Demand.DemandPolicy withClass(Demand.DemandPolicy own) {
        TrafficClass trafficClass = own.trafficClass() == null ? null : byName.get(own.trafficClass());
        if (trafficClass == null) {
            return limits.equals(Constraints.NONE)
                    ? own
                    : own.with(own.constraints().combinedWith(limits));
        }
        return new Demand.DemandPolicy(
                own.trafficClass(),
                Math.min(own.priority(), trafficClass.priority()),
                own.elastic(),
                own.constraints().combinedWith(trafficClass.constraints()).combinedWith(limits),
                own.endpoints(),
                own.source(),
                own.service()
                        .withClassDefaults(trafficClass.service())
                        .withClassDefaults(ServicePolicy.DEFAULT.with(
                                new Forwarding(null, algorithms().indexOf(trafficClass.algorithm()), false))));
    }

    /** Returns the IGP's own algorithm, followed by each flexible algorithm that a class defines. */
    public List<FlexAlgorithm> algorithms() {
        return Stream.concat(
                        Stream.of(FlexAlgorithm.DEFAULT),
                        byName.values().stream().map(TrafficClass::algorithm))
                .distinct()
                .toList();
    }

    /** Returns the product of a demand's own weight and its class's weight. */
    public double weightOf(Demand.DemandPolicy policy) {
        TrafficClass trafficClass = policy.trafficClass() == null ? null : byName.get(policy.trafficClass());
        return policy.source().weight() * (trafficClass == null ? 1 : trafficClass.weight());
    }

    /** Returns the {@link TrafficClassBits} of a demand's traffic. Classes are numbered in order of name. */
    public int classBitsOf(Demand.DemandPolicy policy) {
        String name = policy.trafficClass();
        return TrafficClassBits.of(
                policy.priority(),
                policy.elastic(),
                name == null ? 0 : 1 + List.copyOf(byName.keySet()).indexOf(name));
    }

    public Optional<TrafficClass> classOfBits(int classBits) {
        int number = TrafficClassBits.classNumber(classBits);
        return number == 0
                ? Optional.empty()
                : byName.values().stream().skip(number - 1).findFirst();
    }
}
