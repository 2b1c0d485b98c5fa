package biplane.console.output.plan;

import static biplane.console.output.text.Phrases.count;
import static biplane.console.output.text.Phrases.percent;
import static biplane.console.output.text.Phrases.rate;
import static biplane.console.output.text.Phrases.section;
import static biplane.console.output.text.Phrases.truncated;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.LinkLoad;
import biplane.model.Demand;
import biplane.model.LspPriority;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.SegmentFlow;
import biplane.model.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the summary of a plan that {@code optimize} prints. */
public final class PlanSummary {
    private static final int MAX_LINES = 5;
    private static final int MAX_UPGRADES = 20;

    private final Plan plan;
    private final Network network;
    private final PlanFindings findings;
    private final PlanStatistics statistics;

    private PlanSummary(Plan plan) {
        this.plan = plan;
        network = plan.network();
        findings = plan.findings();
        statistics = new PlanStatistics(plan);
    }

    public static List<String> of(SolvedPlan solved) {
        var summary = new PlanSummary(solved.plan());
        return Stream.of(
                        heading(solved.plan(), solved.method(), solved.solveSeconds()),
                        section("Objective", summary.objective()),
                        section("Efficiency", summary.efficiency()),
                        section("Utilisation", summary.utilization()),
                        section("Reserved", summary.reservations()),
                        section("Paths", summary.paths()),
                        section("Segments", summary.segments()),
                        section("Metrics", summary.metricChanges()),
                        section("Bottlenecks", summary.bottlenecks()),
                        section("Upgrades", summary.upgrades()),
                        section("Classes", summary.classes()),
                        section("Unserved", summary.unserved()),
                        section("Note", solved.plan().findings().notes()),
                        solved.changes()
                                .map(changes -> PlanChangesText.of(changes, solved.plan()))
                                .orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    public static List<String> heading(Plan plan, String method, double seconds) {
        return Stream.concat(
                        section(
                                "Network",
                                List.of(Phrases.networkSize(
                                        plan.network(), plan.demands().size())))
                                .stream(),
                        section("Method", List.of(method + ", in " + Phrases.time(Math.round(seconds * Units.SECOND))))
                                .stream())
                .toList();
    }

    private List<String> objective() {
        PlanFindings.ObjectiveScore score = findings.score();
        if (score == null) {
            return List.of();
        }
        String line = score.name() + " " + toSignificantDigits(score.value(), 7);
        if (score.bound().isEmpty()) {
            return List.of(line);
        }
        double bound = score.bound().getAsDouble();
        double gap = bound == score.value() ? 0 : Math.abs(bound - score.value()) / Math.max(bound, score.value());
        return List.of(line
                + String.format(
                        Locale.ROOT, "; the bound is %s, a gap of %.3f%%", toSignificantDigits(bound, 7), 100 * gap));
    }

    private List<String> efficiency() {
        PlanFindings.RoutingEfficiency efficiency = findings.efficiency();
        return efficiency == null
                ? List.of()
                : List.of(String.format(Locale.ROOT, "%.3f, because %s", efficiency.after(), efficiency.verdict()));
    }

    /** Returns how much of each traffic class is served, or no lines if every demand is served in full. */
    private List<String> classes() {
        return findings.unservedReasons().isEmpty()
                ? List.of()
                : truncated(
                        ClassSatisfaction.of(plan).stream()
                                .map(each -> each.name() + ": " + each.fullyServedDemands() + " of "
                                        + count(each.demands(), "demand") + " fully served, " + rate(each.servedMbps())
                                        + " of " + rate(each.mbps()))
                                .toList(),
                        LspPriority.CLASS_TYPES);
    }

    private List<String> utilization() {
        String bound = plan.lowerBound().stream()
                .mapToObj(lowerBound ->
                        String.format(Locale.ROOT, "; no routing can do better than %.2f%%", 100 * lowerBound))
                .findAny()
                .orElse("");
        return List.of(
                String.format(Locale.ROOT, "peak %.2f%%", 100 * plan.maxUtilization()) + bound,
                "mean " + percent(statistics.meanUtilization()) + ", standard deviation "
                        + percent(statistics.utilizationStandardDeviation()));
    }

    private List<String> reservations() {
        return plan.separatesReservations()
                ? List.of("at most " + percent(plan.maxReservedFraction())
                        + " of the reservable bandwidth of any link that has some")
                : List.of();
    }

    private List<String> paths() {
        if (!plan.demands().isEmpty() && plan.demands().stream().allMatch(Demand::isRouted)) {
            return List.of("no LSPs; the load is " + rate(statistics.totalLinkLoadMbps()) + " summed over the links");
        }
        long split = plan.flows().stream().filter(flows -> flows.size() > 1).count();
        return List.of(count(statistics.lspCount(), "LSP") + ", " + count(split, "demand") + " split; the load is "
                + rate(statistics.totalLinkLoadMbps()) + " summed over the links");
    }

    private List<String> segments() {
        List<List<SegmentFlow>> policies = plan.igp().segmentFlows().stream()
                .filter(flows -> !flows.isEmpty())
                .toList();
        List<List<SegmentFlow>> steered = policies.stream()
                .filter(flows ->
                        flows.stream().anyMatch(flow -> !flow.segments().isIgpRoute()))
                .toList();
        int depth = policies.stream()
                .flatMap(List::stream)
                .mapToInt(flow -> flow.segments().sids().size())
                .max()
                .orElse(0);
        return policies.isEmpty()
                ? List.of()
                : List.of(steered.size() + " of " + count(policies.size(), "demand") + " steered, on "
                        + count(steered.stream().mapToInt(List::size).sum(), "list") + " of at most "
                        + count(depth, "segment"));
    }

    private List<String> metricChanges() {
        return truncated(
                plan.igp().metricChanges().stream()
                        .map(change -> Phrases.link(network, network.link(change.link())) + " from "
                                + toSignificantDigits(change.oldMetric(), 15) + " to "
                                + toSignificantDigits(change.newMetric(), 15) + ", which leaves a peak of "
                                + percent(change.peakAfter()))
                        .toList(),
                MAX_UPGRADES);
    }

    private List<String> bottlenecks() {
        return statistics.bottlenecks().stream()
                .limit(MAX_LINES)
                .map(index -> {
                    LinkLoad link = statistics.links().get(index);
                    Double price = findings.dualPrices().get(index);
                    return percent(link.utilization()) + " of "
                            + rate(link.link().capacityMbps()) + " on "
                            + Phrases.link(network, link.link())
                            + (price == null ? "" : ", dual price " + toSignificantDigits(price, 3) + " per Mbit/s");
                })
                .toList();
    }

    private List<String> upgrades() {
        Map<Integer, Double> added = findings.addedMbps();
        if (added.isEmpty()) {
            return List.of();
        }
        List<String> each = added.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(entry -> rate(entry.getValue()) + " added to the "
                        + rate(network.link(entry.getKey()).capacityMbps()) + " of "
                        + Phrases.link(network, network.link(entry.getKey())))
                .toList();
        String total = rate(added.values().stream().mapToDouble(mbps -> mbps).sum())
                + " in all, for a peak utilisation of " + percent(statistics.peakAfterUpgrades()) + ":";
        return Stream.concat(Stream.of(total), truncated(each, MAX_UPGRADES).stream())
                .toList();
    }

    private List<String> unserved() {
        Map<Integer, String> reasons = findings.unservedReasons();
        if (reasons.isEmpty()) {
            return List.of("none");
        }
        List<String> each = reasons.keySet().stream()
                .sorted(Comparator.comparingDouble(plan::unservedMbps).reversed())
                .map(index -> {
                    Demand demand = plan.demands().get(index);
                    return (demand.mbps() > 0 ? rate(plan.unservedMbps(index)) : "the reservation") + " of "
                            + demand.id() + ", "
                            + network.routerName(demand.from()) + " to " + network.routerName(demand.to()) + ": "
                            + reasons.get(index);
                })
                .toList();
        String total = rate(statistics.unservedMbps()) + " in " + count(reasons.size(), "demand") + ":";
        return Stream.concat(Stream.of(total), truncated(each, MAX_LINES).stream())
                .toList();
    }

    private static String toSignificantDigits(double value, int significant) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(significant))
                .stripTrailingZeros()
                .toPlainString();
    }
}
