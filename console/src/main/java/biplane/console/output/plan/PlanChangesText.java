package biplane.console.output.plan;

import static biplane.console.output.text.Phrases.count;
import static biplane.console.output.text.Phrases.rate;
import static biplane.console.output.text.Phrases.section;

import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.te.ChangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Describes in words the changes that lead from the current plan to a new plan, wave by wave. The list is never
 * truncated, because an operator would carry out every step.
 */
final class PlanChangesText {
    private PlanChangesText() {}

    static List<String> of(ChangeSet changes, Plan plan) {
        if (changes.waves().isEmpty() && changes.stuck().isEmpty()) {
            return section("Changes", List.of("none"));
        }
        List<String> lines = new ArrayList<>(section(
                "Changes",
                List.of(rate(changes.movedMbps()) + " moved in " + count(changes.movedDemands(), "demand") + "; "
                        + count(changes.waves().size(), "wave") + ", whose steps may run in any order")));
        for (int i = 0; i < changes.waves().size(); i++) {
            lines.addAll(section(
                    "Wave " + (i + 1),
                    changes.waves().get(i).stream()
                            .map(step -> step(step, plan))
                            .toList()));
        }
        lines.addAll(section(
                "Stuck",
                changes.stuck().stream()
                        .map(index -> plan.demands().get(index).id()
                                + ": no safe sequence of steps reaches its planned paths")
                        .toList()));
        return lines;
    }

    private static String step(ChangeSet.ChangeStep step, Plan plan) {
        return step.kind().name().toLowerCase(Locale.ROOT) + " "
                + plan.demands().get(step.demand()).id()
                + (step.flows().isEmpty() ? "" : ", which then has ")
                + step.flows().stream().map(flow -> flow(flow, plan.network())).collect(Collectors.joining(" and "));
    }

    private static String flow(Flow flow, Network network) {
        return rate(flow.mbps()) + " on " + network.routerName(network.from(flow.route()))
                + flow.route()
                        .links()
                        .mapToObj(link ->
                                " > " + network.routerName(network.link(link).to()))
                        .collect(Collectors.joining());
    }
}
