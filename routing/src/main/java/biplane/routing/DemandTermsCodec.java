package biplane.routing;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Forwarding;
import biplane.model.LspPriority;
import biplane.model.ServicePolicy;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.proto.DemandTerms;
import biplane.routing.path.ConstraintResolver;
import biplane.routing.path.PathConstraints;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Converts between a demand's policy and {@code DemandTerms}, the wire form in which the policy travels from the
 * traffic source to its head end, and from there to the TE server. The wire form identifies routers and links by
 * number, because agents do not know their names.
 */
public final class DemandTermsCodec {
    /** The terms of a demand with the default policy. They are never sent. */
    public static final DemandTerms NONE = DemandTerms.getDefaultInstance();

    private DemandTermsCodec() {}

    /**
     * Returns the alternative endpoints that an emulation can honour, which are the other egresses of a one-way demand.
     * A traffic source is attached to one router, so every demand has one ingress. The return direction of a two-way
     * demand is a source too, so that demand also has one egress.
     */
    public static Endpoints supportedEndpoints(Endpoints endpoints) {
        return endpoints.direction() == Endpoints.DemandDirection.ONE_WAY
                        && !endpoints.otherEgresses().isEmpty()
                ? new Endpoints(List.of(), endpoints.otherEgresses(), Endpoints.DemandDirection.ONE_WAY)
                : Endpoints.FIXED;
    }

    /** Returns the terms of a policy. {@code shortcuts} says whether IGP traffic may enter every LSP. */
    public static DemandTerms encode(
            Demand.DemandPolicy policy, ConstraintResolver constraintResolver, boolean shortcuts) {
        if (!shortcuts && policy.equals(Demand.DemandPolicy.DEFAULT)) {
            return NONE;
        }
        Constraints constraints = policy.constraints();
        PathConstraints pathConstraints = constraintResolver.resolve(constraints);
        var terms = DemandTerms.newBuilder().addAllVia(pathConstraints.via());
        pathConstraints.excludedLinks().stream().forEach(terms::addAvoidLinks);
        pathConstraints.excludedRouters().stream().forEach(terms::addAvoidRouters);
        Optional.ofNullable(constraints.maxHops()).ifPresent(terms::setMaxHops);
        Optional.ofNullable(constraints.extraHops()).ifPresent(terms::setExtraHops);
        Optional.ofNullable(constraints.maxDelayMicros()).ifPresent(terms::setMaxDelayMicros);
        Optional.ofNullable(constraints.maxCost()).ifPresent(terms::setMaxCost);
        Optional.ofNullable(constraints.maxPaths()).ifPresent(terms::setMaxPaths);
        if (policy.priority() != Demand.DemandPolicy.DEFAULT.priority()) {
            terms.setPriority(policy.priority());
        }
        for (Endpoints.Gateway egress : supportedEndpoints(policy.endpoints()).otherEgresses()) {
            terms.addOtherEgressesBuilder().setRouter(egress.router()).setPenalty(egress.penalty());
        }
        encodeService(policy.service(), terms);
        terms.setShortcut(policy.isShortcut(shortcuts));
        return terms.build();
    }

    private static void encodeService(ServicePolicy service, DemandTerms.Builder terms) {
        terms.setClassType(service.classType())
                // Traffic that reserves nothing cannot be refused.
                .setStrict(service.strict()
                        && !service.forwarding().isRouted()
                        && !Objects.equals(service.reserveMbps(), 0.0))
                .setConnectionBps(Units.bps(service.granularityMbps()))
                .setPinned(service.pinned());
        Optional.ofNullable(service.holdPriority()).ifPresent(terms::setHoldPriority);
        Optional.ofNullable(service.forecastMbps()).map(Units::bps).ifPresent(terms::setForecastBps);
        Forwarding forwarding = service.forwarding();
        if (forwarding.isRouted()) {
            terms.setAlgorithm(forwarding.algorithm())
                    .setTransport(
                            forwarding.transport() == Transport.SR
                                    ? DemandTerms.Transport.TRANSPORT_SR
                                    : DemandTerms.Transport.TRANSPORT_IGP);
        } else {

            Optional.ofNullable(service.reserveMbps()).map(Units::bps).ifPresent(terms::setReserveBps);
        }
        if (service.reroutePenalty() != ServicePolicy.DEFAULT.reroutePenalty()) {
            terms.setMovePenalty(service.reroutePenalty());
        }
    }

    private static ServicePolicy decodeService(DemandTerms terms) {
        return new ServicePolicy(
                terms.hasHoldPriority() ? terms.getHoldPriority() : null,
                terms.getClassType(),
                terms.getStrict(),
                terms.getConnectionBps() > 0 ? Units.mbps(terms.getConnectionBps()) : null,
                terms.hasMovePenalty() ? terms.getMovePenalty() : ServicePolicy.DEFAULT.reroutePenalty(),
                terms.getPinned(),
                terms.hasForecastBps() ? Units.mbps(terms.getForecastBps()) : null,
                terms.hasReserveBps() ? Units.mbps(terms.getReserveBps()) : null,
                new Forwarding(
                        switch (terms.getTransport()) {
                            case TRANSPORT_IGP -> Transport.IGP;
                            case TRANSPORT_SR -> Transport.SR;
                            default -> null;
                        },
                        terms.getAlgorithm(),
                        terms.getShortcut()));
    }

    /** Returns whether a demand is segment routed, and neither constraints nor a flexible algorithm fix its path. */
    public static boolean hasFreeSegments(DemandTerms terms) {
        return terms.getTransport() == DemandTerms.Transport.TRANSPORT_SR
                && terms.getAlgorithm() == 0
                && terms.getOtherEgressesCount() == 0
                && terms.getViaCount() + terms.getAvoidLinksCount() + terms.getAvoidRoutersCount() == 0
                && !(terms.hasMaxHops() || terms.hasExtraHops() || terms.hasMaxDelayMicros() || terms.hasMaxCost());
    }

    public static boolean isRouted(DemandTerms terms) {
        return terms.getTransport() != DemandTerms.Transport.TRANSPORT_RSVP;
    }

    public static LspPriority lspPriority(DemandTerms terms) {
        return terms.equals(NONE) ? LspPriority.DEFAULT : decodePolicy(terms).lspPriority();
    }

    public static PathConstraints pathConstraints(DemandTerms terms) {
        return new PathConstraints(
                toBitSet(terms.getAvoidLinksList()),
                toBitSet(terms.getAvoidRoutersList()),
                terms.getViaList(),
                terms.hasMaxHops() ? terms.getMaxHops() : PathConstraints.NONE.maxHops(),
                terms.hasExtraHops() ? terms.getExtraHops() : PathConstraints.NONE.extraHops(),
                terms.hasMaxDelayMicros() ? terms.getMaxDelayMicros() : PathConstraints.NONE.maxDelayMicros(),
                terms.hasMaxCost() ? terms.getMaxCost() : PathConstraints.NONE.maxCost());
    }

    public static int maxPaths(DemandTerms terms) {
        return terms.hasMaxPaths() ? terms.getMaxPaths() : Integer.MAX_VALUE;
    }

    /**
     * Returns the policy that the terms encode. Its constraints name routers and links as {@link #routerName} and
     * {@link #linkId} do, so it applies only to a network with those names.
     */
    static Demand.DemandPolicy decodePolicy(DemandTerms terms) {
        if (terms.equals(NONE)) {
            return Demand.DemandPolicy.DEFAULT;
        }
        var constraints = new Constraints(
                terms.hasMaxHops() ? terms.getMaxHops() : null,
                terms.hasExtraHops() ? terms.getExtraHops() : null,
                terms.hasMaxDelayMicros() ? terms.getMaxDelayMicros() : null,
                terms.hasMaxCost() ? terms.getMaxCost() : null,
                Stream.concat(
                                terms.getAvoidRoutersList().stream().map(DemandTermsCodec::routerName),
                                terms.getAvoidLinksList().stream().map(DemandTermsCodec::linkId))
                        .toList(),
                terms.getViaList().stream().map(DemandTermsCodec::routerName).toList(),
                terms.hasMaxPaths() ? terms.getMaxPaths() : null);
        List<Endpoints.Gateway> egresses = terms.getOtherEgressesList().stream()
                .map(egress -> new Endpoints.Gateway(egress.getRouter(), egress.getPenalty()))
                .toList();
        return new Demand.DemandPolicy(
                        null,
                        terms.hasPriority() ? terms.getPriority() : Demand.DemandPolicy.DEFAULT.priority(),
                        false,
                        constraints,
                        new Endpoints(List.of(), egresses, Endpoints.DemandDirection.ONE_WAY))
                .with(decodeService(terms));
    }

    public static String routerName(int router) {
        return "router " + router;
    }

    static String linkId(int link) {
        return "link " + link;
    }

    /** Returns the number of the link to which {@link #linkId} gave this id. */
    public static int linkNumber(String id) {
        return Integer.parseInt(id.substring(id.indexOf(' ') + 1));
    }

    private static BitSet toBitSet(List<Integer> numbers) {
        var bits = new BitSet();
        numbers.forEach(bits::set);
        return bits;
    }
}
