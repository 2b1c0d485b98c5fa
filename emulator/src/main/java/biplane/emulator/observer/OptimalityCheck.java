package biplane.emulator.observer;

import biplane.emulator.result.DemandPaths;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.TrafficSource;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.HashingScheme;
import biplane.model.settings.Settings;
import biplane.proto.RouterMeters;
import biplane.routing.Methods;
import biplane.routing.Problem;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks that, in a converged network, a TE server that minimises the maximum link utilisation (MLU) has reached its
 * optimum. The server does not route elastic traffic, which adapts to what is left, so that counts neither in the optimum
 * nor in the MLU. A source with a pattern may have sent at any rate when the server last planned, so it counts at its
 * full rate in the optimum, and not in the MLU.
 */
final class OptimalityCheck {
    /** Up to this optimum, the links have enough spare capacity for make-before-break, and no queue may overflow. */
    private static final double MAX_LOSSLESS_OPTIMUM = 0.9;

    /** Allows for the optimality gap of the observer's own solve, and for splits that are rounded to hash slots. */
    private static final double TOLERANCE = 0.005;

    private final ViolationLog violationLog;
    private @Nullable Problem solved;
    private double optimum;

    OptimalityCheck(ViolationLog violationLog) {
        this.violationLog = violationLog;
    }

    /** Checks a converged network, which {@code current} describes without its demands. */
    void check(Problem current, EventHistory history, NetworkReading networkReading, List<DemandPaths> allPaths) {
        Settings settings = current.settings();
        List<DemandPaths> routing = allPaths.stream()
                .filter(paths -> !paths.demand().policy().elastic())
                .toList();
        List<Demand> sending = routing.stream()
                .filter(paths -> paths.mbps() > 0 || varies(paths.demand()))
                .map(DemandPaths::demand)
                .toList();
        // A mixture of transports is planned in stages, with no proven optimum.
        boolean oneTransport =
                routing.stream().noneMatch(paths -> paths.demand().isRouted())
                        || routing.stream().allMatch(paths -> paths.demand().hasFreeSegments());
        if (!oneTransport
                || !seeksOptimum(settings)
                || Plan.separatesReservations(
                        networkReading.network(),
                        allPaths.stream().map(DemandPaths::demand).toList())
                || !sending.stream().allMatch(demand -> canFollowPlan(settings, demand))) {
            return;
        }
        List<Link> links = current.network().links();
        updateOptimum(current.withDemands(routing.stream()
                .map(paths -> OptimalRouting.asSteadyDemand(
                        paths.demand(),
                        varies(paths.demand())
                                ? history.scaleOf(paths.demand())
                                        * paths.demand().mbps()
                                : paths.mbps() - paths.unservedMbps()))
                .toList()));
        boolean steady = sending.stream().noneMatch(OptimalityCheck::varies);
        double peak = peakOfSteadyTraffic(links, routing);
        // A demand that must stay whole cannot move in parts, so head ends may be left to trim a small excess.
        boolean mayBeStuck = peak <= settings.te().minGain()
                && sending.stream()
                        .anyMatch(demand -> demand.policy().constraints().maxPaths() != null);
        double droppedMbps = networkReading.mbps(RouterMeters::getCongested);
        if (optimum <= MAX_LOSSLESS_OPTIMUM
                && droppedMbps > 0
                && !mayBeStuck
                && ((steady && routing.size() == allPaths.size()) || peak > 1)) {
            violationLog.report(
                    networkReading,
                    "full queues drop %s Mbit/s, although an optimal routing would carry all the traffic",
                    droppedMbps);
        } else if (sending.stream().allMatch(this::canReachOptimum) && peak > allowedPeak(settings, steady)) {
            violationLog.report(
                    networkReading,
                    "the TE server has not reached its optimum: the maximum link utilisation is %.3f, and could be %.3f",
                    peak,
                    optimum);
        }
    }

    private void updateOptimum(Problem problem) {
        if (!problem.equals(solved)) {
            solved = problem;
            optimum = problem.demands().stream().anyMatch(Demand::isRouted)
                    ? Methods.named("min-max")
                            .solve(problem.withSettings(
                                    Settings.DEFAULT.with(problem.settings().sr())))
                            .maxUtilization()
                    : OptimalRouting.peak(problem.network(), problem.demands(), problem.downLinks());
        }
    }

    private double allowedPeak(Settings settings, boolean steady) {
        double allowed = optimum * settings.te().minGain() * (1 + settings.te().gap() + TOLERANCE);
        if (settings.autoBandwidth().enabled()) {
            // The server plans for the reservations, which may differ from the traffic by the threshold either way.
            double threshold = settings.autoBandwidth().threshold();
            allowed *= (1 + threshold) / (1 - threshold);
        }
        // Between rounds, the head ends move steady traffic too, wherever the other sources leave capacity for it.
        return steady || settings.edge().balancer().equals(Settings.NONE) ? allowed : Math.max(allowed, 1);
    }

    /**
     * Returns whether the optimum is proven and within reach with this demand. With a cap on paths or whole connections
     * the method is a heuristic, and a strict demand cannot move onto links that are fully reserved.
     */
    private boolean canReachOptimum(Demand demand) {
        Demand.DemandPolicy policy = demand.policy();
        return policy.constraints().maxPaths() == null
                && policy.service().granularityMbps() == 0
                && (!policy.service().strict() || optimum <= MAX_LOSSLESS_OPTIMUM);
    }

    static double peakOfSteadyTraffic(List<Link> links, List<DemandPaths> routing) {
        double[] utilizations = new double[links.size()];
        routing.stream()
                .filter(paths ->
                        !varies(paths.demand()) && !paths.demand().policy().elastic())
                .flatMap(paths -> paths.paths().stream())
                .forEach(lsp -> {
                    for (int hop = 0; hop < lsp.route().hopCount(); hop++) {
                        int link = lsp.route().link(hop);
                        utilizations[link] += lsp.mbps() / links.get(link).capacityMbps();
                    }
                });
        return Arrays.stream(utilizations).max().orElse(0);
    }

    /** Returns whether the server minimises the MLU of all the traffic over all paths, and may move as it likes. */
    private static boolean seeksOptimum(Settings settings) {
        return Methods.traitsOf(settings.te().method()).contains(MethodTrait.MINIMIZES_PEAK)
                && !Boolean.TRUE.equals(settings.te().byPriorityLevel())
                && settings.te().candidates() == 0
                && settings.arrivals().process() == ArrivalKind.NONE
                && !settings.transition().hasRestrictions()
                && settings.classTypes().shares().isEmpty();
    }

    private static boolean canFollowPlan(Settings settings, Demand demand) {
        return splitsAsPlanned(settings, demand) && !demand.policy().service().pinned();
    }

    /** Returns whether a demand can be split in any proportion. A flow cannot, and modulo-N hashing ignores weights. */
    static boolean splitsAsPlanned(Settings settings, Demand demand) {
        return settings.edge().hashing() != HashingScheme.MODULO_N
                && demand.policy().source().microflows().equals(TrafficSource.MicroflowSpec.FLUID);
    }

    private static boolean varies(Demand demand) {
        return demand.policy().source().variation().pattern() != TrafficSource.RatePattern.CONSTANT;
    }
}
