package biplane.routing.online;

import biplane.model.Link;
import biplane.model.LspPriority;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.Settings;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.lp.SubCommodity;
import biplane.routing.lp.SubCommodityProgramme;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * DiffServ-aware (DS-TE) admission control, which routes installed and new requests jointly at the least cost, with a
 * discount on the paths in use (Atzori and others 2010, §4). If not all requests fit, each is served in full or not at
 * all, by priority and then by arrival. Unlike in the paper, this order is strict: no request is refused that would fit
 * together with the admitted requests before it.
 *
 * <p>Solving one linear programme for each request would decide admission, but slowly. Instead, each programme that
 * proves infeasible yields an infeasibility certificate: an inequality that every admissible set of requests must
 * satisfy. Requests are admitted in order against the certificates alone, and this is repeated until the admitted set
 * is feasible. Every refusal is then proved by a certificate.
 */
public final class DsTeMethod implements Method {
    private static final int MAX_CERTIFICATES = 500;
    /**
     * The cost of moving traffic off its path, relative to the costliest link. It keeps traffic in place when costs
     * tie.
     */
    private static final double MOVE_COST = 1e-4;

    /**
     * A unit of admission: a demand, or a group of one demand's connections that are either all installed or all new.
     *
     * @param rank the order of service, lowest first
     * @param firstSubCommodity the index of its first sub-commodity among all those of the programme
     */
    private record DsTeRequest(
            Commodity commodity, int rank, int firstSubCommodity, List<SubCommodity> subCommodities) {
        double mbps() {
            return subCommodities.stream().mapToDouble(SubCommodity::fixedMbps).sum();
        }

        /**
         * Returns how much of a certificate's capacity value the whole request uses: the sum over its sub-commodities
         * of rate times the dual price of the path.
         */
        double capacityCost(SubCommodityProgramme.InfeasibilityCertificate certificate) {
            double sum = 0;
            for (int i = 0; i < subCommodities.size(); i++) {
                sum += subCommodities.get(i).fixedMbps()
                        * certificate.pathPrices().applyAsDouble(firstSubCommodity + i);
            }
            return sum;
        }
    }

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.DECIDES_ADMISSION, MethodTrait.STARTS_FROM_CURRENT_LSPS, MethodTrait.READS_DISCOUNT);
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        CommodityRouting routing = InstalledRouting.of(new RoutableTraffic(problem))
                .solveWithinMaxMoves(installed -> routeNoWorseThanBaseline(installed, deadline));
        return routing.toPlan(
                OptionalDouble.empty(),
                PlanFindings.NONE.withNotes(deadline.hasPassed() ? List.of(Deadline.TIME_LIMIT_NOTE) : List.of()),
                "it does not fit together with the requests that have a higher priority or arrived earlier");
    }

    /**
     * Routes the requests jointly, but never serves less of the highest priority than {@link PreemptRerouteMethod}
     * does. A large request that fits only by joint routing can shut out several later requests of its own priority. If
     * that serves less than the baseline, admission is repeated with the baseline's choice in that priority first. If
     * that also serves less, the baseline's routing is returned.
     */
    private static CommodityRouting routeNoWorseThanBaseline(InstalledRouting installed, Deadline deadline) {
        CommodityRouting joint = new JointAdmission(installed, commodity -> false, deadline).route();
        int priority = installed.commodities().stream()
                .mapToInt(commodity -> commodity.priority().setupPriority())
                .min()
                .orElse(0);
        List<Commodity> highestPriority = installed.commodities().stream()
                .filter(commodity -> commodity.priority().setupPriority() == priority)
                .toList();
        if (highestPriority.stream().allMatch(commodity -> InstalledRouting.unservedMbps(joint, commodity) == 0)) {
            return joint;
        }
        CommodityRouting baseline = PreemptRerouteMethod.route(installed);
        double baselineMbps =
                highestPriority.stream().mapToDouble(baseline::servedMbps).sum()
                        * (1 - CommodityRouting.ROUNDING_TOLERANCE);
        Predicate<Commodity> refusedByBaseline =
                commodity -> commodity.priority().setupPriority() == priority
                        && InstalledRouting.unservedMbps(baseline, commodity) > 0;
        return Stream.<Supplier<CommodityRouting>>of(
                        () -> joint, () -> new JointAdmission(installed, refusedByBaseline, deadline).route())
                .map(Supplier::get)
                .filter(routing -> highestPriority.stream()
                                .mapToDouble(routing::servedMbps)
                                .sum()
                        >= baselineMbps)
                .findFirst()
                .orElse(baseline);
    }

    private static final class JointAdmission {
        private final InstalledRouting installed;
        private final List<SubCommodity> subCommodities = new ArrayList<>();
        private final List<DsTeRequest> requests = new ArrayList<>();
        private final SubCommodityProgramme programme;

        /**
         * A new request for which {@code refusedByBaseline} holds is ranked after the other requests of its priority.
         */
        JointAdmission(InstalledRouting installed, Predicate<Commodity> refusedByBaseline, Deadline deadline) {
            this.installed = installed;
            Network network = installed.traffic().network();
            Settings settings = installed.traffic().problem().settings();
            double maxLinkCost =
                    network.links().stream().mapToDouble(Link::cost).reduce(0, Math::max);
            double scale = maxLinkCost > 0 ? 1 / maxLinkCost : 1;
            var costs = new PathWeights(
                    network.links().stream()
                            .mapToDouble(link -> scale * link.cost() + MOVE_COST / 100)
                            .toArray(),
                    scale,
                    WeightAggregation.SUM);
            for (Commodity commodity : installed.commodities()) {
                List<SubCommodity> old = installed.subCommodities(
                        commodity, path -> settings.te().discount() * costs.of(path), MOVE_COST);
                double missingMbps = InstalledRouting.unservedMbps(installed.routing(), commodity);
                List<SubCommodity> fresh =
                        missingMbps > 0 ? List.of(new SubCommodity(commodity, missingMbps, 0, 0)) : List.of();
                int oldRank = 3
                        * (commodity.priority().holdPriority()
                                - (settings.preemption().enabled() ? 0 : LspPriority.LOWEST + 1));
                if (old.isEmpty() || ConnectionRounding.connectionMbps(commodity) > 0) {
                    addRequest(commodity, oldRank, old);
                    addRequest(
                            commodity,
                            3 * commodity.priority().setupPriority() + (refusedByBaseline.test(commodity) ? 2 : 1),
                            fresh);
                } else {
                    addRequest(
                            commodity,
                            oldRank,
                            Stream.concat(old.stream(), fresh.stream()).toList());
                }
            }
            requests.sort(Comparator.comparingInt(DsTeRequest::rank));
            programme = new SubCommodityProgramme(installed.traffic(), subCommodities, costs, deadline);
        }

        CommodityRouting route() {
            List<SubCommodityProgramme.InfeasibilityCertificate> certificates = new ArrayList<>();
            while (certificates.size() < MAX_CERTIFICATES) {
                Optional<SubCommodityProgramme.InfeasibilityCertificate> certificate =
                        programme.proveInfeasible(installed.ceiling());
                if (certificate.isEmpty()) {
                    break;
                }
                certificates.add(certificate.get());
                admitWithin(certificates);
            }
            if (!programme.minimizeCost(0, installed.ceiling())) {
                return PreemptRerouteMethod.route(installed);
            }
            var rounding = new ConnectionRounding(installed, subCommodities);
            rounding.placeRemainder(installed.ceiling());
            CommodityRouting routing = rounding.routing();
            if (!rounding.unplaced().isEmpty()) {
                // The fractional flows fit, but whole connections within the path limits do not. Admit the rest one
                // request at a time.
                rounding.unplaced().stream()
                        .filter(commodity -> ConnectionRounding.connectionMbps(commodity) == 0)
                        .forEach(commodity -> routing.place(commodity, List.of()));
                requests.stream()
                        .map(DsTeRequest::commodity)
                        .forEach(new SequentialAdmission(installed, routing)::admit);
            }
            return routing;
        }

        private void addRequest(Commodity commodity, int rank, List<SubCommodity> own) {
            if (!own.isEmpty()) {
                requests.add(new DsTeRequest(commodity, rank, subCommodities.size(), own));
                subCommodities.addAll(own);
            }
        }

        private void admitWithin(List<SubCommodityProgramme.InfeasibilityCertificate> certificates) {
            double[] budgets = certificates.stream()
                    .mapToDouble(SubCommodityProgramme.InfeasibilityCertificate::capacityValueMbps)
                    .toArray();
            double[] capacityCosts = new double[budgets.length];
            for (DsTeRequest request : requests) {
                double maxFraction = 1;
                for (int i = 0; i < budgets.length; i++) {
                    capacityCosts[i] = request.capacityCost(certificates.get(i));
                    maxFraction = capacityCosts[i] > 0
                            ? Math.min(maxFraction, Math.max(0, budgets[i]) / capacityCosts[i])
                            : maxFraction;
                }
                double mbps = request.mbps();
                double connectionMbps = ConnectionRounding.connectionMbps(request.commodity);
                double fraction = maxFraction == 1
                        ? 1
                        : connectionMbps > 0
                                ? Math.floor(maxFraction * mbps / connectionMbps) * connectionMbps / mbps
                                : 0;
                request.subCommodities.forEach(subCommodity -> subCommodity.keepFraction(fraction));
                Arrays.setAll(budgets, i -> budgets[i] - fraction * capacityCosts[i]);
            }
        }
    }
}
