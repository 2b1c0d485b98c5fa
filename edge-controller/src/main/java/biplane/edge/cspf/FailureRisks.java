package biplane.edge.cspf;

import biplane.model.Route;
import biplane.proto.AdvertisedLink;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The elements whose failure breaks a route: its bidirectional links, their shared-risk link groups (SRLGs), and its
 * transit routers.
 */
public record FailureRisks(Set<Integer> bidirectionalLinks, Set<String> srlgs, Set<Integer> routers) {
    /** Returns the risks of a route, leaving out links that are down in the TED. */
    public static FailureRisks of(TedView view, Route route) {
        var risks = new FailureRisks(new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (int hop = 0; hop < route.hopCount(); hop++) {
            int link = route.link(hop);
            AdvertisedLink advertised = view.advertised(link);
            if (advertised != null) {
                risks.bidirectionalLinks.add(advertised.getCable());
                risks.srlgs.addAll(advertised.getRiskGroupsList());
                if (hop < route.hopCount() - 1) {
                    risks.routers.add(advertised.getTo());
                }
            }
        }
        return risks;
    }

    static FailureRisks ofRouter(int router) {
        return new FailureRisks(Set.of(), Set.of(), Set.of(router));
    }

    static FailureRisks ofSrlg(String srlg) {
        return new FailureRisks(Set.of(), Set.of(srlg), Set.of());
    }

    public FailureRisks intersection(FailureRisks other) {
        return new FailureRisks(
                intersectionOf(bidirectionalLinks, other.bidirectionalLinks),
                intersectionOf(srlgs, other.srlgs),
                intersectionOf(routers, other.routers));
    }

    public FailureRisks union(FailureRisks other) {
        return new FailureRisks(
                unionOf(bidirectionalLinks, other.bidirectionalLinks),
                unionOf(srlgs, other.srlgs),
                unionOf(routers, other.routers));
    }

    public FailureRisks withoutRouters() {
        return new FailureRisks(bidirectionalLinks, srlgs, Set.of());
    }

    public boolean isEmpty() {
        return bidirectionalLinks.isEmpty() && srlgs.isEmpty() && routers.isEmpty();
    }

    /** Gives an infinite weight to every link that is exposed to one of these risks. */
    void excludeLinks(TedView view, double[] weights) {
        for (int link = 0; link < weights.length; link++) {
            AdvertisedLink advertised = view.advertised(link);
            if (advertised != null
                    && (bidirectionalLinks.contains(advertised.getCable())
                            || routers.contains(advertised.getTo())
                            || !Collections.disjoint(srlgs, advertised.getRiskGroupsList()))) {
                weights[link] = Double.POSITIVE_INFINITY;
            }
        }
    }

    private static <T> Set<T> intersectionOf(Set<T> some, Set<T> others) {
        return some.stream().filter(others::contains).collect(Collectors.toSet());
    }

    private static <T> Set<T> unionOf(Set<T> some, Set<T> others) {
        return Stream.concat(some.stream(), others.stream()).collect(Collectors.toSet());
    }
}
