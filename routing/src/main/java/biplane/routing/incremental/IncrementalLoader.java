package biplane.routing.incremental;

import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;
import biplane.routing.Deadline;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.Commodity;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loads traffic onto path sets in rounds, giving each set one increment in every round (Bagula 2002, §2.2.3). */
final class IncrementalLoader {
    /** The maximum number of rounds in which flow deviation only moves traffic, and places no more. */
    private static final int MAX_SETTLING_ROUNDS = 200;

    private final LoadedLinks links;
    private final IncrementDistribution distribution;
    private final IncrementalSettings options;
    private final Map<Commodity, IncrementalPathSet> pathSets;
    private final @Nullable BatchPathSearch generator;

    /** If a generator is given, each round offers every path set its cheapest path at the current link costs. */
    IncrementalLoader(
            LoadedLinks links,
            IncrementDistribution distribution,
            IncrementalSettings options,
            Map<Commodity, IncrementalPathSet> pathSets,
            @Nullable BatchPathSearch generator) {
        this.links = links;
        this.distribution = distribution;
        this.options = options;
        this.pathSets = pathSets;
        this.generator = generator;
    }

    /**
     * Runs rounds until no more traffic can be placed, and either a round's moves save no more than the fraction
     * {@code minGain} of the total cost or the deadline has passed.
     */
    void run(double minGain, Deadline deadline) {
        int settling = 0;
        while (settling < MAX_SETTLING_ROUNDS) {
            Deadline.checkInterruption();
            generatePaths();
            boolean placed = false;
            double gain = 0;
            for (IncrementalPathSet pathSet : pathSets.values()) {
                if (!pathSet.isFullyPlaced()) {
                    double mbps = pathSet.prepareIncrement(options.activation(), options);
                    placed |= !pathSet.isNegligible(distribution.placeIncrement(pathSet, links, options, mbps));
                }
                if (distribution == IncrementDistribution.DEVIATION) {
                    gain += IncrementDistribution.deviateFlow(pathSet, links, options.move());
                }
            }
            if (!placed && (gain <= minGain * totalCost() || deadline.hasPassed())) {
                return;
            }
            settling += placed ? 0 : 1;
        }
    }

    private void generatePaths() {
        if (generator == null) {
            return;
        }
        PathActivation rule = options.activation();
        generator.forEachShortestPath(links.searchWeights(), (commodity, path) -> {
            IncrementalPathSet pathSet = Objects.requireNonNull(pathSets.get(commodity));
            pathSet.dropIdlePaths();
            pathSet.offerBackup(path);
            if (rule == PathActivation.STATIC || (pathSet.isFullyPlaced() && pathSet.needsAnotherPath(rule, 0))) {
                pathSet.augment();
            }
        });
    }

    private double totalCost() {
        double cost = 0;
        for (IncrementalPathSet pathSet : pathSets.values()) {
            for (LoadedPath path : pathSet.active) {
                cost += path.mbps * links.cost(path.candidate);
            }
        }
        return cost;
    }
}
