package biplane.routing.whatif;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Network;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One case of a what-if study: a failure or a change of traffic that is applied to the base problem.
 *
 * @param series the name shared by all random samples of one traffic variation; for any other case, its label
 * @param trafficChange maps the base demands to the demands of this case, with the same result on every call
 */
public record WhatIfCase(
        WhatIfCaseKind kind,
        String series,
        String label,
        Set<Integer> downLinks,
        Set<Integer> downRouters,
        UnaryOperator<List<Demand>> trafficChange) {
    public enum WhatIfCaseKind {
        BASE,
        GROWTH,
        LINK,
        ROUTER,
        SRLG,
        VARIATION
    }

    /** The unchanged problem. */
    public static final WhatIfCase BASE =
            new WhatIfCase(WhatIfCaseKind.BASE, "base", "base", Set.of(), Set.of(), demands -> demands);

    /**
     * Returns one case for each growth step. Each step adds the fraction {@code step} of its base rate to every demand
     * (Mitchell 2004, §8).
     */
    public static List<WhatIfCase> growth(double step, int steps) {
        return IntStream.rangeClosed(1, steps)
                .mapToObj(i -> {
                    String label = "traffic +" + percent(i * step);
                    return new WhatIfCase(
                            WhatIfCaseKind.GROWTH,
                            label,
                            label,
                            Set.of(),
                            Set.of(),
                            demands -> demands.stream()
                                    .map(demand -> demand.scaled(1 + i * step))
                                    .toList());
                })
                .toList();
    }

    /** Returns one case for each link, in which both directions of the link fail. */
    public static List<WhatIfCase> linkFailures(Network network) {
        return IntStream.range(0, network.links().size())
                .filter(link -> network.reverseLink(link).orElse(link) >= link)
                .mapToObj(link -> failure(
                        WhatIfCaseKind.LINK, "link " + linkName(network, link), network, Set.of(link), Set.of()))
                .toList();
    }

    public static List<WhatIfCase> routerFailures(Network network) {
        return IntStream.range(0, network.routers().size())
                .mapToObj(router -> failure(
                        WhatIfCaseKind.ROUTER,
                        "router " + network.routerName(router),
                        network,
                        IntStream.range(0, network.links().size())
                                .filter(link -> network.link(link).from() == router
                                        || network.link(link).to() == router)
                                .boxed()
                                .collect(Collectors.toSet()),
                        Set.of(router)))
                .toList();
    }

    /** Returns one case for each shared-risk link group (SRLG), in which all of the group's links fail together. */
    public static List<WhatIfCase> srlgFailures(Network network) {
        Map<String, Set<Integer>> groups = new TreeMap<>();
        for (int link = 0; link < network.links().size(); link++) {
            for (String group : network.link(link).attributes().riskGroups()) {
                groups.computeIfAbsent(group, key -> new TreeSet<>()).add(link);
            }
        }
        return groups.entrySet().stream()
                .map(group ->
                        failure(WhatIfCaseKind.SRLG, "srlg " + group.getKey(), network, group.getValue(), Set.of()))
                .toList();
    }

    /**
     * Returns cases in which each demand's rate changes by a random fraction, uniform between {@code -spread} and
     * {@code spread} (Lee, Seok and Choi 2004, §5.2). The nth sample uses the same random numbers for every spread, so
     * that spreads can be compared fairly.
     */
    public static List<WhatIfCase> variations(double spread, int samples, long seed) {
        String series = "traffic ±" + percent(spread);
        long[] seeds = new Random(seed).longs(samples).toArray();
        return IntStream.range(0, samples)
                .mapToObj(i -> new WhatIfCase(
                        WhatIfCaseKind.VARIATION,
                        series,
                        series + ", sample " + (i + 1),
                        Set.of(),
                        Set.of(),
                        demands -> varied(demands, spread, new Random(seeds[i]))))
                .toList();
    }

    public boolean isFailure() {
        return kind == WhatIfCaseKind.LINK || kind == WhatIfCaseKind.ROUTER || kind == WhatIfCaseKind.SRLG;
    }

    private static List<Demand> varied(List<Demand> demands, double spread, Random random) {
        List<Demand> varied = new ArrayList<>();
        double factor = 1;
        for (Demand demand : demands) {
            if (demand.policy().endpoints().direction() != Endpoints.DemandDirection.BACK) {
                factor = 1 + spread * (2 * random.nextDouble() - 1);
            }
            varied.add(demand.scaled(factor));
        }
        return varied;
    }

    private static WhatIfCase failure(
            WhatIfCaseKind kind, String what, Network network, Set<Integer> links, Set<Integer> routers) {
        Set<Integer> down = new TreeSet<>(links);
        links.forEach(link -> network.reverseLink(link).ifPresent(down::add));
        return new WhatIfCase(kind, what + " down", what + " down", down, routers, demands -> demands);
    }

    /** Names a link by its end routers, and adds its id if it has a parallel link. */
    private static String linkName(Network network, int index) {
        Link link = network.link(index);
        boolean twoWay = network.reverseLink(index).isPresent();
        String ends = network.routerName(link.from()) + (twoWay ? " - " : " > ") + network.routerName(link.to());
        return network.linksBetween(link.from(), link.to()).size() > (twoWay ? 2 : 1)
                ? ends + " (" + link.id() + ")"
                : ends;
    }

    private static String percent(double share) {
        return BigDecimal.valueOf(100 * share)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
