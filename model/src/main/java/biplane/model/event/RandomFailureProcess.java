package biplane.model.event;

import biplane.model.Network;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws the failures of a {@link RandomFailures} event. One Poisson process serves all the elements, and a failure that
 * falls on an element that is already down is skipped.
 */
final class RandomFailureProcess {
    private final RandomFailures failures;
    private final EventTimeline timeline;
    private final long endMicros;
    private final int[] elements;
    private final long[] downUntilMicros;
    private final SplittableRandom random;

    RandomFailureProcess(RandomFailures failures, EventTimeline timeline, long startMicros, long endMicros) {
        this.failures = failures;
        this.timeline = timeline;
        this.endMicros = endMicros;
        Network network = timeline.network();
        elements = failures.ofRouters()
                ? IntStream.range(0, network.routers().size()).toArray()
                : IntStream.range(0, network.links().size())
                        .filter(link -> network.bidirectionalLink(link) == link)
                        .toArray();
        downUntilMicros = new long[elements.length];
        random = new SplittableRandom(HashCommon.murmurHash3(HashCommon.murmurHash3(timeline.seed()) + startMicros)
                + (failures.ofRouters() ? 1 : 0));
    }

    void scheduleNext(long nowMicros) {
        long nextMicros = nowMicros + drawExponential((double) failures.meanUpMicros() / elements.length);
        if (nextMicros < endMicros) {
            timeline.scheduleUnlessHealed(nextMicros, () -> failOne(nextMicros));
        }
    }

    private Optional<EventAction> failOne(long nowMicros) {
        scheduleNext(nowMicros);
        int index = random.nextInt(elements.length);
        if (downUntilMicros[index] >= nowMicros) {
            return Optional.empty();
        }
        downUntilMicros[index] = Math.min(endMicros, nowMicros + drawExponential((double) failures.meanDownMicros()));
        EventAction failure =
                failures.ofRouters() ? new RouterDown(elements[index]) : new LinkDown(List.of(elements[index]));
        return failure.begin(timeline, nowMicros, downUntilMicros[index]);
    }

    private long drawExponential(double meanMicros) {
        return 1 + (long) (-meanMicros * StrictMath.log(1 - random.nextDouble()));
    }
}
