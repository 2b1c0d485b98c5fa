package biplane.routing.minmax;

import biplane.routing.Deadline;
import biplane.routing.path.PathFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Runs the shortest-path searches (the pricing step) for a batch of ingresses in parallel. The batch size depends only
 * on the problem, and all searches in a batch see the same prices, so the result is the same on any number of cores.
 */
final class ParallelPricing {
    /** In a larger batch, the last ingresses would act on searches made at prices that are too far out of date. */
    private static final int MAX_BATCH_SIZE = 16;

    private static final int MIN_BATCHES = 16;

    /** A batch with fewer demands than this finishes before a second thread could start. */
    private static final int MIN_DEMANDS_FOR_PARALLELISM = 1_000;

    private final PathFinder[] finders;

    ParallelPricing(PathFinder finder, int ingresses) {
        finders = new PathFinder[Math.max(1, Math.min(MAX_BATCH_SIZE, ingresses / MIN_BATCHES))];
        Arrays.setAll(finders, index -> index == 0 ? finder : finder.copyForThread());
    }

    List<List<IngressDemands>> batches(List<IngressDemands> ingresses) {
        List<List<IngressDemands>> batches = new ArrayList<>();
        for (int first = 0; first < ingresses.size(); first += finders.length) {
            batches.add(ingresses.subList(first, Math.min(ingresses.size(), first + finders.length)));
        }
        return batches;
    }

    /**
     * Runs {@code work} on each ingress of a batch, each with its own path finder. The work may change only its own
     * ingress. Its search results are valid until the next batch reuses the finders.
     */
    void runBatch(List<IngressDemands> batch, BiConsumer<IngressDemands, PathFinder> work) {
        Deadline.checkInterruption();
        int demands = 0;
        for (IngressDemands ingress : batch) {
            demands += ingress.demandCount();
        }
        IntStream indices = IntStream.range(0, batch.size());
        (demands < MIN_DEMANDS_FOR_PARALLELISM ? indices : indices.parallel())
                .forEach(index -> work.accept(batch.get(index), finders[index]));
    }
}
