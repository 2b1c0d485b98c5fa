package biplane.routing.incremental;

import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;

import biplane.routing.Deadline;
import biplane.routing.traffic.Batch;
import biplane.routing.traffic.Commodity;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loads some path sets, an increment to each in every round (Bagula 2002, §2.2.3). */
final class Loading {
    /** How many rounds flow deviation may go on moving traffic once all is placed. */
    private static final int MAX_SETTLING_ROUNDS = 200;

    private final Links links;
    private final Distribution distribution;
    private final IncrementalSettings options;
    private final Map<Commodity, PathSet> sets;
    private final @Nullable Batch generator;

    /** With a generator, each round offers every set the cheapest way at the present costs. */
    Loading(
            Links links,
            Distribution distribution,
            IncrementalSettings options,
            Map<Commodity, PathSet> sets,
            @Nullable Batch generator) {
        this.links = links;
        this.distribution = distribution;
        this.options = options;
        this.sets = sets;
        this.generator = generator;
    }

    /** Ends when nothing more can be placed, and a round of moves gains less than a share of what the traffic costs. */
    void run(double leastGain, Deadline deadline) {
        int settling = 0;
        while (settling < MAX_SETTLING_ROUNDS) {
            Deadline.checkInterruption();
            generate();
            boolean placed = false;
            double gain = 0;
            for (PathSet set : sets.values()) {
                if (!set.isLoaded()) {
                    double mbps = set.prepareIncrement(options.activation(), options);
                    placed |= !set.isCrumb(distribution.load(set, links, options, mbps));
                }
                if (distribution == Distribution.DEVIATION) {
                    gain += Distribution.deviate(set, links, options.move());
                }
            }
            if (!placed && (gain <= leastGain * cost() || deadline.hasPassed())) {
                return;
            }
            settling += placed ? 0 : 1;
        }
    }

    private void generate() {
        if (generator == null) {
            return;
        }
        PathActivation rule = options.activation();
        generator.lightest(links.openCosts(), (commodity, way) -> {
            PathSet set = Objects.requireNonNull(sets.get(commodity));
            set.dropIdle();
            set.offer(way);
            if (rule == PathActivation.STATIC || (set.isLoaded() && set.isPressed(rule, 0))) {
                set.augment();
            }
        });
    }

    private double cost() {
        double cost = 0;
        for (PathSet set : sets.values()) {
            for (Path path : set.active) {
                cost += path.mbps * links.cost(path.way);
            }
        }
        return cost;
    }
}
