package biplane.console.history;

import biplane.model.Network;
import biplane.model.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The states of a network that the page's slider steps through: frames of link loads, and the changes of routing at
 * some of those frames.
 */
public record NetworkHistory(List<HistoryFrame> frames, List<RoutingDelta> routings) {
    /** The most demand changes that all the routing deltas of a history may hold together. */
    static final int MAX_DEMAND_CHANGES = 500_000;

    /**
     * Builds the history of a what-if study. It asks for each case's plan in order until {@link #MAX_DEMAND_CHANGES} is
     * reached, so any later cases have link loads but no paths.
     */
    public static NetworkHistory ofCases(Network network, List<HistoryFrame> frames, IntFunction<Plan> planOfCase) {
        List<RoutingDelta> routings = new ArrayList<>();
        List<RecordedDemand> earlier = List.of();
        long changes = 0;
        for (int frame = 0; frame < frames.size() && changes < MAX_DEMAND_CHANGES; frame++) {
            List<RecordedDemand> later = recorded(planOfCase.apply(frame), network);
            RoutingDelta routing = RoutingDelta.between(earlier, later, new HistoryMoment.WhatIfMoment(frame));
            routings.add(routing);
            changes += routing.size();
            earlier = later;
        }
        return new NetworkHistory(frames, routings);
    }

    /** Returns a copy of this history in which each routing delta keeps its moment but holds no demands. */
    public NetworkHistory withoutPaths() {
        return new NetworkHistory(
                frames,
                routings.stream()
                        .map(routing -> RoutingDelta.between(List.of(), List.of(), routing.moment()))
                        .toList());
    }

    private static List<RecordedDemand> recorded(Plan plan, Network network) {
        int[] linkIndices = plan.network().links().stream()
                .mapToInt(link -> network.findLink(link.id()).orElseThrow())
                .toArray();
        return IntStream.range(0, plan.demands().size())
                .mapToObj(demand -> RecordedDemand.of(plan, demand, linkIndices))
                .toList();
    }
}
