package biplane.console.output.plan;

import biplane.emulator.result.LinkLoad;
import biplane.model.Flow;
import biplane.model.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Computes the summary statistics of a plan. Utilisations are taken over the directed links and, unless stated, before
 * any capacity upgrade that the plan proposes.
 */
final class PlanStatistics {
    /**
     * Utilisation is rounded to steps of one part in this many when bottlenecks are ranked, so that nearly equal links
     * tie.
     */
    private static final double UTILIZATION_STEPS = 500;

    private static final int MAX_BOTTLENECKS = 20;

    private final Plan plan;
    private final List<LinkLoad> links;

    PlanStatistics(Plan plan) {
        this.plan = plan;
        double[] loads = plan.loadsMbps();
        double[] reservations = plan.reservationsMbps();
        links = IntStream.range(0, loads.length)
                .mapToObj(link -> new LinkLoad(plan.network().link(link), true, loads[link], reservations[link]))
                .toList();
    }

    List<LinkLoad> links() {
        return links;
    }

    double meanUtilization() {
        return links.stream().mapToDouble(LinkLoad::utilization).average().orElse(0);
    }

    double utilizationStandardDeviation() {
        double mean = meanUtilization();
        return Math.sqrt(links.stream()
                .mapToDouble(link -> (link.utilization() - mean) * (link.utilization() - mean))
                .average()
                .orElse(0));
    }

    double totalLinkLoadMbps() {
        return links.stream().mapToDouble(LinkLoad::loadMbps).sum();
    }

    /** Returns the mean number of hops in a path, weighted by rate. */
    double meanHops() {
        double mbps = plan.flows().stream()
                .flatMap(List::stream)
                .mapToDouble(Flow::mbps)
                .sum();
        return mbps > 0 ? totalLinkLoadMbps() / mbps : 0;
    }

    int lspCount() {
        return IntStream.range(0, plan.demands().size())
                .filter(index -> !plan.demands().get(index).isRouted())
                .map(index -> plan.flows().get(index).size())
                .sum();
    }

    double unservedMbps() {
        return IntStream.range(0, plan.demands().size())
                .mapToDouble(plan::unservedMbps)
                .sum();
    }

    double peakAfterUpgrades() {
        Map<Integer, Double> added = plan.findings().addedMbps();
        return IntStream.range(0, links.size())
                .mapToDouble(link -> links.get(link).loadMbps()
                        / (links.get(link).link().capacityMbps() + added.getOrDefault(link, 0.0)))
                .max()
                .orElse(0);
    }

    /**
     * Returns the indices of the bottleneck links. If the method gave dual prices, these are the links that have a
     * price, ordered by utilisation and then by price, highest first. Otherwise they are the links at the maximum link
     * utilisation.
     */
    List<Integer> bottlenecks() {
        Map<Integer, Double> prices = plan.findings().dualPrices();
        long peak = Math.round(UTILIZATION_STEPS * plan.maxUtilization());
        return IntStream.range(0, links.size())
                .filter(link -> prices.isEmpty()
                        ? roundedUtilization(link) == peak && links.get(link).loadMbps() > 0
                        : prices.containsKey(link))
                .boxed()
                .sorted(Comparator.comparingLong(this::roundedUtilization)
                        .thenComparingDouble(link -> prices.getOrDefault(link, 0.0))
                        .reversed())
                .limit(MAX_BOTTLENECKS)
                .toList();
    }

    private long roundedUtilization(int link) {
        return Math.round(UTILIZATION_STEPS * links.get(link).utilization());
    }
}
