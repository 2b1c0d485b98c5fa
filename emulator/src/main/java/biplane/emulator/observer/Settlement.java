package biplane.emulator.observer;

import biplane.model.settings.ArrivalKind;
import biplane.model.settings.HashingScheme;
import biplane.model.MethodTrait;
import biplane.routing.Methods;

import biplane.emulator.result.Carriage;
import biplane.emulator.station.Wiring;
import biplane.model.Demand;
import biplane.model.Source;
import biplane.model.agent.Tally;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.proto.Advertisement;
import biplane.proto.Meters;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.Pseudograph;
import org.jspecify.annotations.Nullable;

/** What must hold from an {@code expect-settled} event until the next: the network has put itself right, and rests. */
final class Settlement {
    /** With this much to spare at the optimum, a TE server that seeks it leaves no queue full. */
    private static final double ROOMY_OPTIMUM = 0.9;

    private final Findings findings;
    private @Nullable Survey before;

    Settlement(Findings findings) {
        this.findings = findings;
    }

    void suspend() {
        before = null;
    }

    void check(Scenario scenario, Survey survey, DoubleSupplier optimum) {
        Survey earlier = before;
        before = survey;
        var graph = new ConnectivityInspector<>(cablesThatWork(survey));
        adjacenciesAreUp(survey);
        var reserved = new Reserved(scenario, survey);
        trafficIsDelivered(scenario, survey, reserved, optimum);
        reserved.overbooked()
                .forEach(link -> findings.report(
                        survey,
                        "link %s is reserved past a class type's limit",
                        survey.network().link(link).id()));
        if (earlier == null) {
            return;
        }
        graph.connectedSets().forEach(piece -> databasesAgree(new TreeSet<>(piece), earlier, survey));
        long reroutes = survey.tally(Tally.REROUTES) - earlier.tally(Tally.REROUTES);
        if (reroutes > 0 && !followsCurve(scenario)) {
            findings.report(survey, "rerouting has not ended: %d more in the last second", reroutes);
        }
    }

    private void adjacenciesAreUp(Survey survey) {
        survey.forEachLink((link, router, port) -> {
            if (works(survey, router, port)
                    != survey.meters(router).getPorts(port).hasNeighbor()) {
                findings.report(
                        survey,
                        "%s is wrong about its adjacency on link %s",
                        survey.network().name(router),
                        survey.network().link(link).id());
            }
        });
    }

    /** Each router holds what every other in its piece had said a second ago, and that is the truth about its links. */
    private void databasesAgree(Set<Integer> piece, Survey earlier, Survey survey) {
        for (int origin : piece) {
            Optional<Advertisement> said = advertisement(earlier, origin, origin);
            List<Integer> links = IntStream.range(
                            0, survey.wiring().ends(origin).size())
                    .filter(port -> works(survey, origin, port))
                    .flatMap(port -> survey.wiring().ends(origin).get(port).outLink().stream())
                    .boxed()
                    .toList();
            for (int router : piece) {
                boolean agrees = said.isEmpty()
                        || advertisement(survey, router, origin)
                                .filter(held -> held.getSequence() > said.get().getSequence()
                                        ? held.getBoot() == said.get().getBoot()
                                        : held.equals(said.get()))
                                .filter(held -> held.getLinksList().stream()
                                        .map(AdvertisedLink::getLink)
                                        .toList()
                                        .equals(links))
                                .isPresent();
                if (!agrees) {
                    findings.report(
                            survey,
                            "the database of %s is wrong about %s",
                            survey.network().name(router),
                            survey.network().name(origin));
                }
            }
        }
    }

    private void trafficIsDelivered(Scenario scenario, Survey survey, Reserved reserved, DoubleSupplier optimum) {

        for (Carriage carried : new LabelWalk(survey).carriages(scenario.demands())) {
            if (carried.unservedMbps() > 0
                    && Optimum.canServe(survey.network(), carried.demand(), closedTo(carried, survey, reserved))) {
                findings.report(
                        survey,
                        "demand %s has a route, and %s Mbit/s of it is not delivered",
                        carried.demand().id(),
                        carried.unservedMbps());
            }
        }
        if (survey.mbps(Meters::getBlackholed) > 0) {
            findings.report(survey, "%s Mbit/s is still sent into failures", survey.mbps(Meters::getBlackholed));
        }
        boolean seeksOptimum = Methods.traitsOf(scenario.settings().te().method()).contains(MethodTrait.MINIMIZES_PEAK);
        if (seeksOptimum
                && canBePlanned(scenario)
                && isFreeToMove(scenario)
                && survey.mbps(Meters::getCongested) > 0
                && optimum.getAsDouble() <= ROOMY_OPTIMUM) {
            findings.report(
                    survey,
                    "full queues lose %s Mbit/s that the network has room for",
                    survey.mbps(Meters::getCongested));
        }
    }

    /** The TE server is right to go on rerouting traffic that goes on changing. */
    private static boolean followsCurve(Scenario scenario) {
        return scenario.settings().arrivals().process() != ArrivalKind.NONE
                || scenario.demands().stream()
                        .anyMatch(demand -> demand.policy().source().rhythm().pattern() == Source.Pattern.DAILY);
    }

    /** A plan is for steady rates that split as it says. Elastic sources seek out the limit, and a flow cannot be split. */
    private static boolean canBePlanned(Scenario scenario) {
        return scenario.settings().edge().hashing() != HashingScheme.MODULO_N
                && scenario.demands().stream()
                        .map(Demand::policy)
                        .allMatch(policy -> !policy.elastic() && policy.source().equals(Source.STEADY));
    }

    /** A strict demand is rightly refused where every route is full. */
    private static Set<Integer> closedTo(Carriage carried, Survey survey, Reserved reserved) {
        Set<Integer> links = broken(survey);
        if (carried.demand().policy().service().strict()) {
            links.addAll(reserved.tooFullFor(carried.demand(), carried.mbps()));
        }
        return links;
    }

    /** Whether nothing that the scenario asks for can keep the server from the optimum. */
    private static boolean isFreeToMove(Scenario scenario) {
        Settings settings = scenario.settings();
 return !settings.transition().hasRestrictions()
                && settings.classTypes().shares().isEmpty()
                && settings.arrivals().process() == ArrivalKind.NONE
                && scenario.demands().stream()
                        .noneMatch(demand -> demand.policy().service().pinned());
    }

    private static Optional<Advertisement> advertisement(Survey survey, int holder, int origin) {
        return survey.readings().get(holder).getDatabaseList().stream()
                .filter(held -> held.getRouter() == origin)
                .findFirst();
    }

    private static Pseudograph<Integer, Object> cablesThatWork(Survey survey) {
        var graph = new Pseudograph<Integer, Object>(Object.class);
        IntStream.range(0, survey.wiring().routers()).forEach(graph::addVertex);
        survey.forEachLink((link, router, port) -> {
            if (works(survey, router, port)) {
                graph.addEdge(router, survey.network().link(link).to(), link);
            }
        });
        return graph;
    }

    private static Set<Integer> broken(Survey survey) {
        Set<Integer> links = new HashSet<>();
        survey.forEachLink((link, router, port) -> {
            if (!works(survey, router, port)) {
                links.add(link);
            }
        });
        return links;
    }

    /** An adjacency needs its cable to carry both ways. */
    private static boolean works(Survey survey, int router, int port) {
        Wiring.Wire far = survey.wiring().ends(router).get(port).wire();
        return survey.meters(router).getPorts(port).getUp()
                && survey.meters(far.agent()).getPorts(far.port()).getUp();
    }
}
