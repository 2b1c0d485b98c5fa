package biplane.console.history;

import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.event.FaultState;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The link loads, failures and traffic totals of a network at one second of a run, or in one what-if case.
 *
 * @param label the name of the what-if case; null in a run, where the sample gives the time
 * @param links the load of each link, in the network's order of links
 */
public record HistoryFrame(
        @Nullable String label,
        NetworkSample sample,
        OptionalDouble optimum,
        int lspCount,
        List<LinkLoad> links,
        List<Integer> routersDown,
        boolean serverDown) {

    static HistoryFrame of(RunSnapshot snapshot, Network network, FaultState faults) {
        return new HistoryFrame(
                null,
                snapshot.sample(),
                snapshot.optimum(),
                snapshot.lspCount(),
                snapshot.links(),
                IntStream.range(0, network.routers().size())
                        .filter(faults::isRouterDown)
                        .boxed()
                        .toList(),
                faults.isServerDown());
    }

    /**
     * Returns the frame of a what-if case. The plan may cover only a part of the network: links are matched by id, and
     * a link that the plan's network lacks is shown as down.
     */
    public static HistoryFrame ofCase(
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
        return new HistoryFrame(
                label,
                new NetworkSample(0, offered, offered - unserved, plan.maxUtilization(), 0, 0),
                optimum,
                plan.flows().stream().mapToInt(List::size).sum(),
                links,
                routersDown.stream().sorted().toList(),
                false);
    }
}
