package biplane.router.forwarding;

import biplane.model.TrafficClassBits;
import biplane.model.Units;
import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueScheduler;
import biplane.model.settings.QueueSettings;
import biplane.model.settings.Settings;
import biplane.model.settings.TrafficClasses;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several queues on one link: one for each priority or class and, under stochastic fair queueing (SFQ), one for each
 * hash bucket within those. The scheduler gives each queue the rate that the others leave it, and the queue then fills
 * and drops like a link of that capacity.
 */
final class MultiQueueScheduler implements OutputQueue {
    /** A queue, or a group of queues, that competes for a share of the link's rate. */
    private abstract static class SchedulerInput {
        final double weight;
        long offeredBps;
        long allowedBps;

        SchedulerInput(double weight) {
            this.weight = weight;
        }
    }

    private static final class QueueGroup extends SchedulerInput {
        final NavigableMap<Integer, QueueBucket> buckets = new TreeMap<>();

        QueueGroup(double weight) {
            super(weight);
        }
    }

    private static final class QueueBucket extends SchedulerInput {
        final FluidQueue queue;

        QueueBucket(FluidQueue queue) {
            super(1);
            this.queue = queue;
        }
    }

    private final Settings settings;
    private final QueueSettings queues;
    /** Keyed by priority, highest first, or by class number, depending on the scheduler. */
    private final NavigableMap<Integer, QueueGroup> groups = new TreeMap<>();

    private long capacityBps;

    MultiQueueScheduler(long capacityBps, Settings settings) {
        this.capacityBps = capacityBps;
        this.settings = settings;
        queues = settings.queues();
    }

    @Override
    public double passedShare(LabelEntry entry) {
        QueueBucket bucket = findQueue(entry, entry.trafficClassBits);
        return bucket == null ? 1 : bucket.queue.passedShare(entry);
    }

    @Override
    public long delayMicros(long nowMicros, LabelEntry entry, int trafficClassBits) {
        QueueBucket bucket = findQueue(entry, trafficClassBits);
        return bucket == null ? 0 : bucket.queue.delayMicros(nowMicros, entry, trafficClassBits);
    }

    @Override
    public void addLabelRate(LabelEntry entry, long deltaBps) {
        if (deltaBps != 0) {
            QueueGroup group = groups.computeIfAbsent(
                    groupOf(entry.trafficClassBits),
                    key -> new QueueGroup(settings.classes()
                            .classOfBits(entry.trafficClassBits)
                            .map(TrafficClasses.TrafficClass::weight)
                            .orElse(1.0)));
            QueueBucket bucket = group.buckets.computeIfAbsent(
                    bucketOf(entry),
                    key -> new QueueBucket(
                            new FluidQueue(capacityBps, settings.routers().bufferMicros(), queues)));
            group.offeredBps += deltaBps;
            bucket.offeredBps += deltaBps;
        }
    }

    @Override
    public void setOfferedLoad(long nowMicros, long bps) {
        if (queues.scheduler() == QueueScheduler.WEIGHTED) {
            shareByWeight(groups.values(), capacityBps);
        } else {
            shareByStrictPriority(groups.values(), capacityBps);
        }
        for (QueueGroup group : groups.values()) {
            shareByWeight(group.buckets.values(), group.allowedBps);
            for (QueueBucket bucket : group.buckets.values()) {
                bucket.queue.setCapacity(nowMicros, Math.max(1, bucket.allowedBps));
                bucket.queue.setOfferedLoad(nowMicros, bps == 0 ? 0 : bucket.offeredBps);
            }
            group.buckets.values().removeIf(bucket -> bucket.offeredBps == 0 && bucket.queue.isIdle(nowMicros));
        }
    }

    @Override
    public long capacityBps() {
        return capacityBps;
    }

    @Override
    public void setCapacity(long nowMicros, long newCapacityBps) {
        capacityBps = newCapacityBps;
    }

    @Override
    public long nextUpdateMicros() {
        return allQueues().mapToLong(FluidQueue::nextUpdateMicros).min().orElse(Units.NEVER);
    }

    @Override
    public void updateShares(long nowMicros) {
        allQueues().forEach(queue -> queue.updateShares(nowMicros));
    }

    private static void shareByStrictPriority(Collection<QueueGroup> inputs, long bps) {
        long remainingBps = bps;
        for (SchedulerInput input : inputs) {
            input.allowedBps = remainingBps;
            remainingBps = Math.max(0, remainingBps - input.offeredBps);
        }
    }

    /**
     * Shares a rate by weighted max-min fairness. An input that offers less than its fair share is still allowed the
     * whole share, and uses the difference to drain its backlog.
     */
    private static void shareByWeight(Collection<? extends SchedulerInput> inputs, long bps) {
        List<SchedulerInput> byOfferPerWeight = new ArrayList<>(inputs);
        byOfferPerWeight.sort(Comparator.comparingDouble(input -> (double) input.offeredBps / input.weight));
        double weights =
                byOfferPerWeight.stream().mapToDouble(input -> input.weight).sum();
        long spareBps = bps
                - byOfferPerWeight.stream().mapToLong(input -> input.offeredBps).sum();
        long remainingBps = bps;
        for (SchedulerInput input : byOfferPerWeight) {
            input.allowedBps = spareBps >= 0
                    ? input.offeredBps + spareBps
                    : Math.round((double) remainingBps * Math.min(1, input.weight / weights));
            remainingBps -= Math.min(input.offeredBps, input.allowedBps);
            weights -= input.weight;
        }
    }

    private Stream<FluidQueue> allQueues() {
        return groups.values().stream()
                .flatMap(group -> group.buckets.values().stream())
                .map(bucket -> bucket.queue);
    }

    private @Nullable QueueBucket findQueue(LabelEntry entry, int trafficClassBits) {
        QueueGroup group = groups.get(groupOf(trafficClassBits));
        return group == null ? null : group.buckets.get(bucketOf(entry));
    }

    private int groupOf(int trafficClassBits) {
        return switch (queues.scheduler()) {
            case FIFO -> 0;
            case PRIORITY -> TrafficClassBits.priority(trafficClassBits);
            case WEIGHTED -> TrafficClassBits.classNumber(trafficClassBits);
        };
    }

    /**
     * Returns the SFQ bucket of an entry. Inside a bypass tunnel, only the inner label tells one demand from another.
     */
    private int bucketOf(LabelEntry entry) {
        int flow = entry.innerOutLabel == LabelEntry.NONE ? entry.demand : ~entry.innerOutLabel;
        return queues.discipline() == QueueDiscipline.SFQ
                ? Math.floorMod(HashCommon.murmurHash3(flow), queues.buckets())
                : 0;
    }
}
