package biplane.emulator.observer;

import biplane.emulator.result.PluginLog;
import biplane.emulator.result.RunWatcher;
import biplane.model.Network;
import biplane.model.plugin.PluginRole;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.PluginFault;
import biplane.proto.RoundDecision;
import biplane.routing.Methods;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the faults of plug-ins, and the figures that their agents report, from the notices of a run. */
final class PluginNoticeCollector {
    private static final String METHOD_FAILED = "the method failed: ";

    /** Bounds memory use when an agent keeps reporting new keys. */
    private static final int MAX_FIGURES = 100_000;

    private record PluginControllerId(PluginRole role, String name) {}

    private record PluginFigureKey(String agent, String key, int router) {}

    private final Network network;
    private final String method;
    private final RunWatcher watcher;
    private final Map<PluginControllerId, PluginLog.PluginFaultSummary> faults = new LinkedHashMap<>();
    private final Map<PluginFigureKey, Double> figures = new TreeMap<>(Comparator.comparing(PluginFigureKey::agent)
            .thenComparing(PluginFigureKey::key)
            .thenComparingInt(PluginFigureKey::router));

    PluginNoticeCollector(Scenario scenario, RunWatcher watcher) {
        this.watcher = watcher;
        network = scenario.network();
        method = scenario.settings().te().method();
    }

    /** Records a notice if it concerns a plug-in, and otherwise ignores it. */
    void add(AgentNotice notice) {
        // A host's address is its router's index plus the number of routers.
        int router = notice.getAgent() % network.routers().size();
        if (notice.hasPluginFault()) {
            PluginFault fault = notice.getPluginFault();
            add(
                    new PluginControllerId(PluginRole.valueOf(fault.getRole()), fault.getName()),
                    notice,
                    network.routerName(router),
                    fault.getCause());
        } else if (notice.hasPluginFigure()) {
            var key = new PluginFigureKey(
                    notice.getPluginFigure().getName(), notice.getPluginFigure().getKey(), router);
            if (figures.size() < MAX_FIGURES || figures.containsKey(key)) {
                figures.put(key, notice.getPluginFigure().getValue());
            }
        } else if (notice.getDecision().getOutcome() == RoundDecision.Outcome.FAILED
                && !Methods.names().contains(method)) {
            add(
                    new PluginControllerId(PluginRole.METHOD, method),
                    notice,
                    null,
                    notice.getDecision().getReason().replace(METHOD_FAILED, ""));
        }
    }

    PluginLog log() {
        return new PluginLog(
                List.copyOf(faults.values()),
                figures.entrySet().stream()
                        .map(figure -> new PluginLog.AgentFigure(
                                figure.getKey().agent(),
                                figure.getKey().key(),
                                network.routerName(figure.getKey().router()),
                                figure.getValue()))
                        .toList());
    }

    private void add(PluginControllerId controller, AgentNotice notice, @Nullable String router, String cause) {
        PluginLog.PluginFaultSummary fault = faults.merge(
                controller,
                new PluginLog.PluginFaultSummary(
                        controller.role(), controller.name(), 1, notice.getAtMicros(), router, cause),
                (first, next) -> new PluginLog.PluginFaultSummary(
                        first.role(),
                        first.name(),
                        first.count() + 1,
                        first.atMicros(),
                        first.router(),
                        first.cause()));
        if (fault.count() == 1) {
            watcher.onPluginFault(fault);
        }
    }
}
