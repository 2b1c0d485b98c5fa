package biplane.console.history;

import biplane.model.event.FaultState;

import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.Sample;
import biplane.emulator.result.Snapshot;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The links of a network at one second of a run, or in one what-if case.
 *
 * @param label a case's name; null in a run, where the sample has the time
 * @param links in the order of the network
 */
public record Frame(
        @Nullable String label,
        Sample sample,
        OptionalDouble optimum,
        int lsps,
        List<LinkLoad> links,
        List<Integer> routersDown,
        boolean serverDown) {

    static Frame of(Snapshot snapshot, Network network, FaultState conditions) {
        return new Frame(
                null,
                snapshot.sample(),
                snapshot.optimum(),
                snapshot.lsps(),
                snapshot.links(),
                IntStream.range(0, network.routers().size())
                        .filter(conditions::isRouterDown)
                        .boxed()
                        .toList(),
                conditions.isServerDown());
    }

    /**
     * A what-if case. Its plan may be for a part of the network: links are matched by id, and those that it lacks are
     * down too.
     */
    public static Frame ofCase(
            Network network,
            String label,
            Plan plan,
            Collection<Integer> linksDown,
            Collection<Integer> routersDown,
            OptionalDouble optimum) {
        double[] loads = plan.loadsMbps();
        List<LinkLoad> links = IntStream.range(0, network.links().size())
                .mapToObj(index -> {
                    Link link = network.link(index);
                    OptionalInt inPlan = plan.network().findLink(link.id());
                    return inPlan.isPresent()
                            ? new LinkLoad(link, !linksDown.contains(index), loads[inPlan.getAsInt()], 0)
                            : new LinkLoad(link, false, 0, 0);
                })
                .toList();
        double offered = plan.demands().stream().mapToDouble(Demand::mbps).sum();
        double unserved = IntStream.range(0, plan.demands().size())
                .mapToDouble(plan::unservedMbps)
                .sum();
        return new Frame(
                label,
                new Sample(0, offered, offered - unserved, plan.maxUtilization(), 0, 0),
                optimum,
                plan.flows().stream().mapToInt(List::size).sum(),
                links,
                routersDown.stream().sorted().toList(),
                false);
    }
}
