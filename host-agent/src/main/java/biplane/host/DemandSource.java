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
    /** Whether the demand has its own reservation and is between its start and its stop, so that it keeps its LSPs while idle. */
    boolean holdsReservation;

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

    /** Limits an elastic source's rate to what the source has to send from this time on. */
    void updateMaxRate(long nowMicros) {
        if (elasticRate != null) {
            elasticRate.setMaxRate(nowMicros, availableBps());
        }
    }

    /** Returns the policy to offer. A demand that has stopped offers no reservation, so that its rate of 0 withdraws it. */
    Demand.DemandPolicy offeredPolicy() {
        return (demand.hasOwnReservation() && !holdsReservation ? demand.withReserveMbps(null) : demand).policy();
    }

    long sendingBps() {
        return elasticRate == null ? availableBps() : elasticRate.bps();
    }

    private long availableBps() {
        return patternState.isOn() ? requestedBps : 0;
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
