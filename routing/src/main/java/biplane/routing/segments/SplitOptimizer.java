package biplane.routing.segments;

import static java.util.Objects.requireNonNull;

import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.routing.Deadline;
import biplane.routing.igp.IgpDomain;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimises the maximum link utilisation (MLU) of demands that may be split over segment lists (Bhatia, Hao, Kodialam and
 * Lakshman 2015), by column generation and a first-order method. Each round prices the links, adds the cheapest lists as
 * columns, and moves traffic onto them. The same prices prove a lower bound, by weak duality.
 */
final class SplitOptimizer {
    private static final double INITIAL_STEEPNESS = 10;
    private static final int SWEEPS_PER_ROUND = 6;
    /** The search stops after this many rounds in which the gap has not narrowed by a hundredth. */
    private static final int MAX_IDLE_ROUNDS = 60;
    /** A round adds the columns that save most, until they cover this share of all that could be saved. */
    private static final double SAVING_COVERED = 0.95;
    /** Traffic below this share of its demand is not worth a list of its own. */
    private static final double MIN_SHARE = 1e-6;

    private record Column(SteeredDemand demand, SegmentPricing.CheapestLists search, double saving) {}

    private final IgpDomain domain;
    private final SmoothedLoads loads;
    private final List<SteeredDemand> demands;
    private final SegmentPricing pricing;
    private final boolean addsLists;

    /** Takes demands whose flows the loads already include. Unless {@code addsLists}, each may only shift traffic among the lists that it has. */
    SplitOptimizer(
            IgpDomain domain, SmoothedLoads loads, List<SteeredDemand> demands, int maxSegments, boolean addsLists) {
        this.domain = domain;
        this.loads = loads;
        this.demands = demands;
        this.addsLists = addsLists;
        pricing = new SegmentPricing(domain.topology(), maxSegments);
    }

    /** Leaves the demands on the best lists found, and returns an MLU that no choice of lists can beat. */
    double solve(double gap, Deadline deadline) {
        List<List<SegmentFlow>> best = snapshot();
        double bestPeak = loads.peak();
        double bound = 0;
        double steepness = INITIAL_STEEPNESS;
        double lastGap = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < MAX_IDLE_ROUNDS && bestPeak > bound * (1 + gap) && !deadline.hasPassed(); idle++) {
            loads.reprice(steepness);
            List<Column> columns = price();
            double capacityValue = valueOf(loads.capacityMbps);
            double mean = valueOf(loads.loadMbps) / capacityValue;
            double imbalance = columns.stream().mapToDouble(Column::saving).sum() / capacityValue;
            bound = Math.max(bound, mean - imbalance);
            // The gap has two parts: traffic that is not yet on its cheapest lists, and the error of the smoothing.
            if (loads.peak() - mean > imbalance) {
                steepness *= 2;
            }
            addColumns(columns, SAVING_COVERED * imbalance * capacityValue);
            balance(steepness);
            if (loads.peak() < bestPeak) {
                bestPeak = loads.peak();
                best = snapshot();
            }
            if (bestPeak - bound < 0.99 * lastGap) {
                lastGap = bestPeak - bound;
                idle = 0;
            }
        }
        for (int i = 0; i < demands.size(); i++) {
            loads.assign(demands.get(i), best.get(i));
        }
        return Math.min(bound, bestPeak);
    }

    private List<List<SegmentFlow>> snapshot() {
        return demands.stream().map(demand -> demand.flows).toList();
    }

    private double valueOf(double[] mbps) {
        return IntStream.range(0, mbps.length)
                .mapToDouble(link -> loads.prices[link] * mbps[link])
                .sum();
    }

    /** Returns what each demand would save on its cheapest list, for those that would save anything. */
    private List<Column> price() {
        pricing.setLinkPrices(loads.prices);
        Map<Integer, SegmentPricing.CheapestLists> byHeadEnd =
                demands.stream().map(steered -> steered.demand.from()).distinct().toList().parallelStream()
                        .collect(Collectors.toMap(from -> from, pricing::from));
        List<Column> columns = new ArrayList<>();
        for (SteeredDemand steered : demands) {
            SegmentPricing.CheapestLists search = requireNonNull(byHeadEnd.get(steered.demand.from()));
            double least = addsLists
                    ? search.priceTo(steered.demand.to())
                    : priceOf(steered.flows.get(cheapest(steered.flows)));
            double saving = 0;
            for (SegmentFlow flow : steered.flows) {
                saving += flow.mbps() * (priceOf(flow) - least);
            }
            if (saving > 0) {
                columns.add(new Column(steered, search, saving));
            }
        }
        return columns;
    }

    private void addColumns(List<Column> columns, double wantedSaving) {
        columns.sort(Comparator.comparingDouble(Column::saving).reversed());
        double saving = 0;
        for (int i = 0; addsLists && i < columns.size() && saving < wantedSaving; i++) {
            SteeredDemand steered = columns.get(i).demand();
            IntList sids = columns.get(i).search().sidsTo(steered.demand.to());
            saving += columns.get(i).saving();
            if (steered.flows.stream().noneMatch(flow -> flow.segments().sids().equals(sids))) {
                steered.flows = Stream.concat(
                                steered.carrying().stream(),
                                Stream.of(new SegmentFlow(domain.resolve(steered.demand.from(), sids), 0)))
                        .toList();
            }
        }
    }

    private void balance(double steepness) {
        List<SteeredDemand> split =
                demands.stream().filter(demand -> demand.flows.size() > 1).toList();
        for (int sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
            loads.reprice(steepness);
            split.forEach(this::moveToCheapest);
        }
    }

    private void moveToCheapest(SteeredDemand steered) {
        int cheapest = cheapest(steered.flows);
        SegmentList target = steered.flows.get(cheapest).segments();
        for (int i = 0; i < steered.flows.size(); i++) {
            SegmentFlow flow = steered.flows.get(i);
            double mbps = i == cheapest || flow.mbps() == 0 ? 0 : loads.stepMbps(flow.segments(), target);
            if (mbps > MIN_SHARE * steered.demand.mbps()) {
                mbps = flow.mbps() - mbps < MIN_SHARE * steered.demand.mbps() ? flow.mbps() : mbps;
                loads.add(flow.segments(), -mbps);
                loads.add(target, mbps);
                List<SegmentFlow> flows = new ArrayList<>(steered.flows);
                flows.set(i, new SegmentFlow(flow.segments(), flow.mbps() - mbps));
                flows.set(cheapest, new SegmentFlow(target, flows.get(cheapest).mbps() + mbps));
                steered.flows = flows;
            }
        }
    }

    private int cheapest(List<SegmentFlow> flows) {
        int cheapest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < flows.size(); i++) {
            double price = priceOf(flows.get(i));
            if (price < least) {
                least = price;
                cheapest = i;
            }
        }
        return cheapest;
    }

    private double priceOf(SegmentFlow flow) {
        return flow.segments().sumOverLinks(loads.prices);
    }
}
