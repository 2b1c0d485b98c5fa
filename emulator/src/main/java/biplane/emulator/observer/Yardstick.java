package biplane.emulator.observer;

import biplane.emulator.result.LinkLoad;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Source;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Follows the optimum through a run. It solves again only when a link or a demand's rate has changed. */
final class Yardstick {
    private List<Link> links = List.of();
    private Set<Integer> down = Set.of();
    private double[] ratesMbps = {};
    private double optimum;

    double optimum(Scenario scenario, Chronicle chronicle, Survey survey) {
        // A reading comes just before whatever happens at its own time.
        long micros = survey.atMicros() - 1;
        double[] rates = scenario.demands().stream()
                .mapToDouble(demand -> chronicle.scaleOf(demand) * demand.mbpsAt(micros))
                .toArray();
        readOwnRates(scenario, survey, rates);
        List<LinkLoad> loads = survey.links();
        List<Link> now = loads.stream().map(LinkLoad::link).toList();
        Set<Integer> downNow = IntStream.range(0, loads.size())
                .filter(link -> !loads.get(link).up())
                .boxed()
                .collect(Collectors.toSet());
        if (!now.equals(links) || !downNow.equals(down) || !Arrays.equals(rates, ratesMbps)) {
            links = now;
            down = downNow;
            ratesMbps = rates;
            optimum = solve(scenario);
        }
        return optimum;
    }

    /** A source that is elastic, has a pattern or consists of connections decides its own rate, which only an audit shows. */
    private void readOwnRates(Scenario scenario, Survey survey, double[] rates) {
        for (int index = 0; index < rates.length; index++) {
            if (setsOwnRate(scenario, index)) {
                rates[index] = survey.isAudit() || index >= ratesMbps.length ? 0 : ratesMbps[index];
            }
        }
        survey.readings().stream()
                .flatMap(reading -> reading.getState().getIngressList().stream())
                .filter(ingress -> setsOwnRate(scenario, ingress.getDemand()))
                .forEach(ingress -> rates[ingress.getDemand()] = Units.mbps(ingress.getBps()));
    }

    private static boolean setsOwnRate(Scenario scenario, int index) {
        Demand demand = scenario.demands().get(index);
        return scenario.settings().arrivals().appliesTo(demand)
                || demand.policy().elastic()
                || demand.policy().source().rhythm().pattern() != Source.Pattern.CONSTANT;
    }

    private double solve(Scenario scenario) {
        List<Demand> sent = new ArrayList<>();
        for (Demand demand : scenario.demands()) {
            sent.add(Optimum.asRun(demand, ratesMbps[sent.size()]));
        }
        return Optimum.peak(new Network(scenario.network().routers(), links), sent, down);
    }
}
