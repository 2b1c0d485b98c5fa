package biplane.host;

import biplane.api.RateControl;
import biplane.model.Demand;
import biplane.model.TrafficClassBits;
import biplane.model.TrafficSource;
import biplane.model.settings.Settings;
import biplane.proto.TrafficProfile;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one demand's traffic source at its host. */
final class DemandSource {
    final int demandIndex;
    final int trafficClassBits;
    final TrafficPatternState patternState;
    final @Nullable ElasticRate elasticRate;
    Demand demand;
    double scale = 1;
    /** The rate that the source has asked its router to carry. */
    long requestedBps;
    /** Whether the source may send, because the router has answered or the wait for an answer has timed out. */
    boolean sending;

    private final List<Double> flowSizes;

    DemandSource(
            int demandIndex,
            Demand demand,
            Settings settings,
            RandomGenerator random,
            Supplier<RateControl> rateControlFactory) {
        this.demandIndex = demandIndex;
        this.demand = demand;
        Demand.DemandPolicy policy = demand.policy();
        trafficClassBits = settings.classes().classBitsOf(policy);
        patternState = new TrafficPatternState(policy.source().variation());
        elasticRate = policy.elastic()
                ? new ElasticRate(settings, settings.classes().weightOf(policy), rateControlFactory.get())
                : null;
        TrafficSource.MicroflowSpec microflows = policy.source().microflows();
        flowSizes = microflows.count() == 0
                ? microflows.sizes()
                : Stream.generate(() -> StrictMath.pow(1 - random.nextDouble(), -1 / microflows.paretoShape()))
                        .limit(microflows.count())
                        .toList();
    }

    /** Returns the rate to send from this time on, after updating an elastic source's maximum rate. */
    long updateSendingRate(long nowMicros) {
        long maxBps = patternState.isOn() ? requestedBps : 0;
        if (elasticRate == null) {
            return maxBps;
        }
        elasticRate.setMaxRate(nowMicros, maxBps);
        return elasticRate.bps();
    }

    Optional<TrafficProfile> profile() {
        return trafficClassBits == TrafficClassBits.DEFAULT && flowSizes.isEmpty()
                ? Optional.empty()
                : Optional.of(TrafficProfile.newBuilder()
                        .setDemand(demandIndex)
                        .setTag(trafficClassBits)
                        .addAllFlowSizes(flowSizes)
                        .build());
    }
}
