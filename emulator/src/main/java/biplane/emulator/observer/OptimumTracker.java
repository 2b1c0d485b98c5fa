package biplane.emulator.observer;

import biplane.emulator.result.LinkLoad;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.TrafficSource;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tracks the optimal maximum link utilisation through a run. It solves again only when a link or a demand's rate has
 * changed.
 */
final class OptimumTracker {
    private List<Link> links = List.of();
    private Set<Integer> down = Set.of();
    private double[] ratesMbps = {};
    private double optimum;

    double update(Scenario scenario, EventHistory history, NetworkReading networkReading) {
        // A reading is taken just before any event at the same time.
        long micros = networkReading.atMicros() - 1;
        double[] rates = scenario.demands().stream()
                .mapToDouble(demand -> history.scaleOf(demand) * demand.mbpsAt(micros))
                .toArray();
        readMeasuredRates(scenario, networkReading, rates);
        List<LinkLoad> loads = networkReading.links();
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

    /**
     * Fills in the measured rates of the sources that set their own rate: those that are elastic, follow a pattern or
     * consist of connections. Only an audit shows those rates, so between audits the previous values are kept.
     */
    private void readMeasuredRates(Scenario scenario, NetworkReading networkReading, double[] rates) {
        for (int index = 0; index < rates.length; index++) {
            if (setsOwnRate(scenario, index)) {
                rates[index] = networkReading.isAudit() || index >= ratesMbps.length ? 0 : ratesMbps[index];
            }
        }
        networkReading.readings().stream()
                .flatMap(reading -> reading.getState().getIngressList().stream())
                .filter(ingress -> setsOwnRate(scenario, ingress.getDemand()))
                .forEach(ingress -> rates[ingress.getDemand()] = Units.mbps(ingress.getBps()));
    }

    private static boolean setsOwnRate(Scenario scenario, int index) {
        Demand demand = scenario.demands().get(index);
        return scenario.settings().arrivals().appliesTo(demand)
                || demand.policy().elastic()
                || demand.policy().source().variation().pattern() != TrafficSource.RatePattern.CONSTANT;
    }

    private double solve(Scenario scenario) {
        List<Demand> sent = new ArrayList<>();
        for (Demand demand : scenario.demands()) {
            sent.add(OptimalRouting.asSteadyDemand(demand, ratesMbps[sent.size()]));
        }
        return OptimalRouting.peak(new Network(scenario.network().routers(), links), sent, down);
    }
}
