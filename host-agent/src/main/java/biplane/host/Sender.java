package biplane.host;

import biplane.api.RateControl;
import biplane.model.Demand;
import biplane.model.Source;
import biplane.model.Tag;
import biplane.model.settings.Settings;
import biplane.proto.Profile;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The source of one demand. */
final class Sender {
    final int index;
    final int tag;
    final Rhythm rhythm;
    final @Nullable ElasticRate elastic;
    Demand demand;
    double scale = 1;
    /** What it has asked its router to carry. */
    long wantedBps;
    /** Whether it has had its answer, or has stopped waiting. */
    boolean sending;

    private final List<Double> flowSizes;

    Sender(int index, Demand demand, Settings settings, RandomGenerator random, Supplier<RateControl> rule) {
        this.index = index;
        this.demand = demand;
        Demand.Policy policy = demand.policy();
        tag = settings.classes().tagOf(policy);
        rhythm = new Rhythm(policy.source().rhythm());
        elastic =
                policy.elastic() ? new ElasticRate(settings, settings.classes().weightOf(policy), rule.get()) : null;
        Source.Flows flows = policy.source().flows();
        flowSizes = flows.count() == 0
                ? flows.sizes()
                : Stream.generate(() -> StrictMath.pow(1 - random.nextDouble(), -1 / flows.tail()))
                        .limit(flows.count())
                        .toList();
    }

    /** What it puts on the wire from now on. */
    long emit(long nowMicros) {
        long mostBps = rhythm.isOn() ? wantedBps : 0;
        if (elastic == null) {
            return mostBps;
        }
        elastic.limit(nowMicros, mostBps);
        return elastic.bps();
    }

    Optional<Profile> profile() {
        return tag == Tag.PLAIN && flowSizes.isEmpty()
                ? Optional.empty()
                : Optional.of(Profile.newBuilder()
                        .setDemand(index)
                        .setTag(tag)
                        .addAllFlowSizes(flowSizes)
                        .build());
    }
}
