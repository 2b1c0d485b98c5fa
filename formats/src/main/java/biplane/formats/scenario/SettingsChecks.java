package biplane.formats.scenario;

import biplane.formats.AlgorithmCatalog;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.TableRow;
import biplane.formats.value.TimeType;
import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import biplane.model.MethodTrait;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.EdgeSettings;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.PlacementRule;
import biplane.model.settings.PreemptionMode;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.RouterSettings;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.UserSettings;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reports the keys that contradict each other, and warns of those that another key leaves without effect. */
record SettingsChecks(
        Settings settings, TableRow keys, Function<String, InputLocation> locationOf, InputDiagnostics diagnostics) {
    void checkAll(AlgorithmCatalog catalog) {
        checkClassTypes();
        warnOfUnusedKeys(catalog);
        checkUsers();
        checkEdge();
        refuseIf(
                settings.core().regime() == ThresholdRegime.DCR,
                "core.regime",
                "is dcr, but a running link cannot add capacity; use dli or dtr, or plan with --method dcr");
        refuseIf(
                settings.queues().redMin() >= settings.queues().redMax(),
                "queues.red_min",
                "is not below queues.red_max; lower it");
        RouterSettings routers = settings.routers();
        refuseIf(
                routers.deadIntervalMicros() <= routers.helloIntervalMicros(),
                "routers.dead_interval",
                "is not longer than the hello interval of " + TimeType.ANY.format(routers.helloIntervalMicros())
                        + "; make it about four times that");
        if (settings.hybrid().weights().isEmpty()) {
            diagnostics.error(keys.location(), "every weight under 'hybrid' is 0; give at least one a weight above 0");
        }
    }

    private void checkClassTypes() {
        List<Double> shares = settings.classTypes().shares();
        boolean tooMany = shares.size() > LspPriority.CLASS_TYPES;
        refuseIf(
                tooMany,
                "class_types.limits",
                "has " + shares.size() + " shares; give at most one for each of the 8 class types");
        refuseIf(
                !tooMany
                        && settings.classTypes().model() == BandwidthConstraints.BandwidthConstraintModel.RDM
                        && IntStream.range(1, shares.size()).anyMatch(type -> shares.get(type) > shares.get(type - 1)),
                "class_types.limits",
                "has a limit above the one before it, which the Russian dolls model (rdm) does not allow; list them in descending order, as in [1, 0.6, 0.3]");
    }

    private void checkUsers() {
        UserSettings users = settings.users();
        boolean fair = users.algorithm() != RateControlAlgorithm.AIMD;
        refuseIf(
                fair && users.feedback() != FeedbackChannel.MARKS,
                "users.feedback",
                "asks for the edge controller's feedback, which only aimd can follow; use marks, or set users.control to aimd");
        refuseIf(
                users.control().plugin() != null && users.feedback() == FeedbackChannel.EDGE,
                "users.feedback",
                "is edge, which sends no congestion marks, but a plug-in's rate control needs them; use marks or both");
        refuseIf(
                fair
                        && (users.markAggregation() == PathAggregation.MAX)
                                != (users.algorithm() == RateControlAlgorithm.MAX_MIN),
                "users.marks",
                "does not suit users.control: max-min needs max, and the other fair allocations need sum; leave it out");
        refuseIf(
                users.alpha() != Settings.DEFAULT.users().alpha()
                        && users.algorithm() != RateControlAlgorithm.ALPHA_FAIR,
                "users.alpha",
                "is read only by the alpha-fair control; set users.control to alpha-fair");
    }

    private void checkEdge() {
        EdgeSettings edge = settings.edge();
        Long minMicros = edge.minProbeIntervalMicros();
        refuseIf(
                minMicros != null && minMicros > edge.probeIntervalMicros(),
                "edge.min_probe_interval",
                "is longer than edge.probe_interval; shorten it");
        boolean isStatic = edge.activation() == PathActivation.STATIC;
        refuseIf(
                edge.activePaths() != null && !isStatic,
                "edge.active",
                "is for static activation; set edge.activation to static");
        refuseIf(
                settings.edgePathSet() == PathSetAlgorithm.GENERATED
                        && (isStatic || !settings.core().pathThresholds().isEmpty()),
                "edge.path_set",
                "is generated, but static activation and path thresholds need paths in advance; leave it out");
    }

    private void warnOfUnusedKeys(AlgorithmCatalog catalog) {
        PlacementRule placement = settings.edge().placement();
        if (placement == PlacementRule.SERVER && settings.te().method().equals(Settings.NONE)) {
            diagnostics.warn(
                    locationOf.apply("edge.placement"),
                    "te.method is none, so there is no TE server to ask, and head ends place LSPs by CSPF");
        }
        warnUnless(
                settings.arrivals().process() == ArrivalKind.POISSON,
                "arrivals.process is poisson",
                "arrivals.size",
                "arrivals.period",
                "arrivals.holding");
        warnUnless(
                settings.autoBandwidth().enabled(),
                "auto_bandwidth.interval is set",
                "auto_bandwidth.threshold",
                "auto_bandwidth.overflow",
                "auto_bandwidth.overflow_samples");
        List<String> discounting = catalog.methodsWith(MethodTrait.READS_DISCOUNT);
        warnUnless(
                discounting.contains(settings.te().method()),
                "te.method is " + String.join(" or ", discounting),
                "te.discount");
        warnUnless(placement == PlacementRule.SERVER, "edge.placement is server", "te.batch");
        warnUnless(
                placement == PlacementRule.HST_SHORTEST || placement == PlacementRule.HST_WIDEST,
                "edge.placement is hst-shortest or hst-widest",
                "edge.hst_paths");
        warnUnless(settings.preemption().mode() == PreemptionMode.SOFT, "preemption.mode is soft", "preemption.grace");
        warnUnless(!settings.classTypes().shares().isEmpty(), "class_types.limits is set", "class_types.model");
    }

    private void refuseIf(boolean wrong, String key, String cause) {
        if (wrong) {
            diagnostics.error(locationOf.apply(key), key + " " + cause);
        }
    }

    private void warnUnless(boolean used, String condition, String... dependentKeys) {
        for (String key : dependentKeys) {
            if (!used && keys.has(ScenarioKeys.SECTIONS.field(key))) {
                diagnostics.warn(locationOf.apply(key), key + " has no effect unless " + condition);
            }
        }
    }
}
