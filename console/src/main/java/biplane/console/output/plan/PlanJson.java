package biplane.console.output.plan;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.model.Demand;
import biplane.model.IgpRouting;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.te.ChangeSet;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Writes a plan as JSON, as {@code optimize --json} prints it. */
public final class PlanJson {
    private final JsonDocumentWriter json;
    private final Plan plan;
    private final PlanFindings findings;
    private final PlanStatistics statistics;

    public PlanJson(JsonDocumentWriter json, Plan plan) {
        this.json = json;
        this.plan = plan;
        findings = plan.findings();
        statistics = new PlanStatistics(plan);
    }

    public static void write(SolvedPlan solved, OutputStream stream) throws IOException {
        JsonDocumentWriter.writeDocumentWithRouters(stream, solved.plan().network(), json -> {
            var plan = new PlanJson(json, solved.plan());
            plan.writeStatistics(solved.method(), solved.solveSeconds());
            plan.writeChanges(solved.changes());
            plan.writeLinksAndDemands();
        });
    }

    public void writeStatistics(String method, double seconds) throws IOException {
        json.out.writeStringField("method", method);
        json.out.writeNumberField("seconds", seconds);
        json.out.writeNumberField("max_utilization", plan.maxUtilization());
        writeNumberOrNull("lower_bound", plan.lowerBound());
        json.out.writeNumberField("mean_utilization", statistics.meanUtilization());
        json.out.writeNumberField("stddev_utilization", statistics.utilizationStandardDeviation());
        json.out.writeNumberField("usage_mbps", statistics.totalLinkLoadMbps());
        json.out.writeNumberField("mean_hops", statistics.meanHops());
        json.out.writeNumberField("lsps", statistics.lspCount());
        json.out.writeNumberField("unserved_mbps", statistics.unservedMbps());
        if (findings.score() != null) {
            json.writeObject("objective", findings.score(), score -> {
                json.out.writeStringField("name", score.name());
                json.out.writeNumberField("value", score.value());
                writeNumberOrNull("bound", score.bound());
            });
        }
        if (findings.efficiency() != null) {
            json.writeObject("efficiency", findings.efficiency(), efficiency -> {
                json.writeEfficiency(efficiency.before(), efficiency.best(), efficiency.after());
                json.out.writeStringField("verdict", efficiency.verdict());
            });
        }
        json.writeObjects("classes", ClassSatisfaction.of(plan), each -> {
            json.out.writeStringField("class", each.name());
            json.out.writeNumberField("demands", each.demands());
            json.out.writeNumberField("served", each.fullyServedDemands());
            json.out.writeNumberField("mbps", each.mbps());
            json.out.writeNumberField("served_mbps", each.servedMbps());
        });
        json.writeObjects("bottlenecks", statistics.bottlenecks(), this::writeLinkSummary);
        json.writeObjects("upgrades", List.copyOf(findings.addedMbps().keySet()), this::writeLinkSummary);
        if (!plan.igp().metricChanges().isEmpty()) {
            json.writeObjects("metric_changes", plan.igp().metricChanges(), this::writeMetricChange);
        }
        json.writeStrings("notes", findings.notes());
    }

    private void writeMetricChange(IgpRouting.MetricChange change) throws IOException {
        Link link = plan.network().link(change.link());
        json.writeIdAndEndpoints(link.id(), link.from(), link.to());
        json.out.writeNumberField("old_metric", change.oldMetric());
        json.out.writeNumberField("metric", change.newMetric());
        json.out.writeNumberField("max_utilization", change.peakAfter());
    }

    private void writeChanges(Optional<ChangeSet> given) throws IOException {
        if (given.isPresent() || findings.efficiency() != null) {
            json.out.writeNumberField(
                    "moved_mbps", given.map(ChangeSet::movedMbps).orElse(0.0));
        }
        if (given.isPresent()) {
            ChangeSet changes = given.get();
            json.out.writeNumberField("moved_demands", changes.movedDemands());
            json.writeObjects("waves", changes.waves(), wave -> json.writeObjects("steps", wave, this::writeStep));
            json.writeStrings(
                    "stuck",
                    changes.stuck().stream()
                            .map(index -> plan.demands().get(index).id())
                            .toList());
        }
    }

    private void writeStep(ChangeSet.ChangeStep step) throws IOException {
        json.out.writeStringField("do", step.kind().name().toLowerCase(Locale.ROOT));
        json.out.writeStringField("demand", plan.demands().get(step.demand()).id());
        json.writeObjects("paths", step.flows(), flow -> json.writePath(flow.route(), flow.mbps()));
    }

    public void writeLinksAndDemands() throws IOException {
        boolean withReservations =
                plan.separatesReservations() || plan.demands().stream().anyMatch(Demand::isRouted);
        json.writeObjects("links", indicesBelow(statistics.links().size()), link -> {
            json.writeLink(statistics.links().get(link));
            json.writeIfPresent(
                    "reserved_mbps",
                    withReservations ? statistics.links().get(link).reservedMbps() : null);
            writeLinkFindings(link);
        });
        json.writeObjects("demands", indicesBelow(plan.demands().size()), index -> {
            Demand demand = plan.demands().get(index);
            json.writeDemand(demand, demand.mbps(), plan.unservedMbps(index));
            if (findings.unservedReasons().containsKey(index)) {
                json.out.writeStringField("reason", findings.unservedReasons().get(index));
            }
            json.writeObjects("paths", plan.flows().get(index), flow -> {
                json.writePath(flow.route(), flow.mbps());
                json.writeIfPresent("reserved_mbps", withReservations ? plan.reservedMbps(index, flow) : null);
            });
            json.writeSegmentLists(demand, plan.igp().segmentFlowsOf(index));
        });
    }

    private void writeLinkSummary(int index) throws IOException {
        Link link = plan.network().link(index);
        json.writeIdAndEndpoints(link.id(), link.from(), link.to());
        json.out.writeNumberField("utilization", statistics.links().get(index).utilization());
        writeLinkFindings(index);
    }

    private void writeLinkFindings(int link) throws IOException {
        json.writeIfPresent("price", findings.dualPrices().get(link));
        json.writeIfPresent("added_mbps", findings.addedMbps().get(link));
    }

    private void writeNumberOrNull(String name, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.out.writeNumberField(name, value.getAsDouble());
        } else {
            json.out.writeNullField(name);
        }
    }

    private static List<Integer> indicesBelow(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
