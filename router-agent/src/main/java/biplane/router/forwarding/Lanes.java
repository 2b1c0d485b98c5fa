package biplane.router.forwarding;

import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueScheduler;
import biplane.model.settings.QueueSettings;

import biplane.model.Tag;
import biplane.model.Units;
import biplane.model.settings.Classes;
import biplane.model.settings.Settings;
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
 * Several queues on one link: one for each priority or class, and under SFQ one for each hash bucket within those. The
 * scheduler gives each the rate that the others leave it, and each then fills and drops like a link of that capacity.
 */
final class Lanes implements Queueing {
    /** Something that wants a part of a rate. */
    private abstract static class Claimant {
        final double weight;
        long offeredBps;
        long allowedBps;

        Claimant(double weight) {
            this.weight = weight;
        }
    }

    private static final class Group extends Claimant {
        final NavigableMap<Integer, Lane> lanes = new TreeMap<>();

        Group(double weight) {
            super(weight);
        }
    }

    private static final class Lane extends Claimant {
        final FluidQueue queue;

        Lane(FluidQueue queue) {
            super(1);
            this.queue = queue;
        }
    }

    private final Settings settings;
    private final QueueSettings queues;
    /** By priority, the strongest first, or by class. */
    private final NavigableMap<Integer, Group> groups = new TreeMap<>();

    private long capacityBps;

    Lanes(long capacityBps, Settings settings) {
        this.capacityBps = capacityBps;
        this.settings = settings;
        queues = settings.queues();
    }

    @Override
    public double share(LabelEntry entry) {
        Lane lane = find(entry, entry.tag);
        return lane == null ? 1 : lane.queue.share(entry);
    }

    @Override
    public long delayMicros(long nowMicros, LabelEntry entry, int tag) {
        Lane lane = find(entry, tag);
        return lane == null ? 0 : lane.queue.delayMicros(nowMicros, entry, tag);
    }

    @Override
    public void raise(LabelEntry entry, long riseBps) {
        if (riseBps != 0) {
            Group group = groups.computeIfAbsent(
                    groupOf(entry.tag),
                    key -> new Group(settings.classes()
                            .taggedAs(entry.tag)
                            .map(Classes.TrafficClass::weight)
                            .orElse(1.0)));
            Lane lane = group.lanes.computeIfAbsent(
                    bucketOf(entry),
                    key -> new Lane(
                            new FluidQueue(capacityBps, settings.routers().bufferMicros(), queues)));
            group.offeredBps += riseBps;
            lane.offeredBps += riseBps;
        }
    }

    @Override
    public void offer(long nowMicros, long bps) {
        if (queues.scheduler() == QueueScheduler.WEIGHTED) {
            shareByWeight(groups.values(), capacityBps);
        } else {
            shareInOrder(groups.values(), capacityBps);
        }
        for (Group group : groups.values()) {
            shareByWeight(group.lanes.values(), group.allowedBps);
            for (Lane lane : group.lanes.values()) {
                lane.queue.resize(nowMicros, Math.max(1, lane.allowedBps));
                lane.queue.offer(nowMicros, bps == 0 ? 0 : lane.offeredBps);
            }
            group.lanes.values().removeIf(lane -> lane.offeredBps == 0 && lane.queue.isIdle(nowMicros));
        }
    }

    @Override
    public long capacityBps() {
        return capacityBps;
    }

    @Override
    public void resize(long nowMicros, long newCapacityBps) {
        capacityBps = newCapacityBps;
    }

    @Override
    public long nextReviewMicros() {
        return all().mapToLong(FluidQueue::nextReviewMicros).min().orElse(Units.NEVER);
    }

    @Override
    public void review(long nowMicros) {
        all().forEach(queue -> queue.review(nowMicros));
    }

    private static void shareInOrder(Collection<Group> claimants, long bps) {
        long leftBps = bps;
        for (Claimant claimant : claimants) {
            claimant.allowedBps = leftBps;
            leftBps = Math.max(0, leftBps - claimant.offeredBps);
        }
    }

    /** Weighted max-min. One that wants less than its part is allowed all of it, and drains its backlog by that. */
    private static void shareByWeight(Collection<? extends Claimant> claimants, long bps) {
        List<Claimant> modestFirst = new ArrayList<>(claimants);
        modestFirst.sort(Comparator.comparingDouble(claimant -> (double) claimant.offeredBps / claimant.weight));
        double weights =
                modestFirst.stream().mapToDouble(claimant -> claimant.weight).sum();
        long spareBps = bps
                - modestFirst.stream()
                        .mapToLong(claimant -> claimant.offeredBps)
                        .sum();
        long leftBps = bps;
        for (Claimant claimant : modestFirst) {
            claimant.allowedBps = spareBps >= 0
                    ? claimant.offeredBps + spareBps
                    : Math.round((double) leftBps * Math.min(1, claimant.weight / weights));
            leftBps -= Math.min(claimant.offeredBps, claimant.allowedBps);
            weights -= claimant.weight;
        }
    }

    private Stream<FluidQueue> all() {
        return groups.values().stream()
                .flatMap(group -> group.lanes.values().stream())
                .map(lane -> lane.queue);
    }

    private @Nullable Lane find(LabelEntry entry, int tag) {
        Group group = groups.get(groupOf(tag));
        return group == null ? null : group.lanes.get(bucketOf(entry));
    }

    private int groupOf(int tag) {
        return switch (queues.scheduler()) {
            case FIFO -> 0;
            case PRIORITY -> Tag.priority(tag);
            case WEIGHTED -> Tag.classNumber(tag);
        };
    }

    /** In a bypass, the inner label is all that tells demands apart. */
    private int bucketOf(LabelEntry entry) {
        int flow = entry.inner == LabelEntry.NONE ? entry.demand : ~entry.inner;
        return queues.discipline() == QueueDiscipline.SFQ
                ? Math.floorMod(HashCommon.murmurHash3(flow), queues.buckets())
                : 0;
    }
}
