package biplane.host;

import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.UserSettings;

import biplane.api.RateControl;
import biplane.model.Units;
import biplane.model.settings.Settings;
import biplane.proto.Mark;

/** The rate of one elastic source, which feedback alone decides. Its rule answers the marks, and it does the rest. */
final class ElasticRate {
    /** Enough to keep marks flowing. */
    private static final double LEAST_MBPS = 1e-3;

    /** A source that has missed this many reports takes its path for broken. */
    private static final int MISSED_REPORTS = 5;

    private final UserSettings users;
    private final RateControl rule;
    private final double weight;
    private final long edgeIntervalMicros;
    private final long silenceMicros;
    private double mbps;
    private double mostMbps;
    private Echoes echoes = new Echoes();
    private double paid;
    private int markingLinks = 1;
    private long roundTripMicros;
    private long heardMicros;
    private long decreasedMicros = -Units.NEVER;
    private long heldUntilMicros;
    private boolean starting;

    ElasticRate(Settings settings, double weight, RateControl rule) {
        this.rule = rule;
        this.weight = weight;
        users = settings.users();
        edgeIntervalMicros = settings.edge().probeIntervalMicros();
        long reportMicros = users.feedback() == FeedbackChannel.EDGE ? edgeIntervalMicros : users.intervalMicros();
        silenceMicros = Math.max(Units.SECOND, MISSED_REPORTS * reportMicros);
    }

    long bps() {
        return Units.bps(Math.min(mbps, mostMbps));
    }

    /** Takes the most that there is to send. After a pause the source knows nothing, and starts low. */
    void limit(long nowMicros, long mostBps) {
        if (mostMbps == 0) {
            mbps = users.incrementMbps();
            heardMicros = nowMicros;
            starting = true;
            paid = 0;
        }
        mostMbps = Units.mbps(mostBps);
        set(mbps);
    }

    void hear(long nowMicros, Mark echo) {
        heardMicros = nowMicros;
        roundTripMicros = nowMicros - echo.getSentMicros();
        // A link had not measured a decrease yet when the marks that left with it passed.
        if (echo.getSentMicros() > decreasedMicros + users.intervalMicros() / 2) {
            echoes.add(echo);
        }
    }

    void hear(long nowMicros, boolean decrease, boolean fast) {
        heardMicros = nowMicros;
        heldUntilMicros = decrease ? nowMicros + 2 * edgeIntervalMicros : nowMicros;
        if (decrease) {
            decreaseTo(nowMicros, fast ? mbps * users.factor() : mbps - users.decrementMbps());
        } else {
            set(mbps + RateControls.increment(users, weight, !fast));
        }
    }

    /** Acts on what one interval has brought. */
    void adjust(long nowMicros) {
        if (echoes.isEmpty()) {
            if (nowMicros - heardMicros >= silenceMicros) {
                heardMicros = nowMicros;
                starting = true;
                set(mbps / 2);
            }
            return;
        }
        paid = echoes.price();
        markingLinks = echoes.markingLinks();
        double nextMbps = rule.adjust(new RateControl.Echo(
                nowMicros, mbps, weight, paid, echoes.roomMbps(), roundTripMicros, echoes.loaded(), starting));
        if (users.algorithm() == RateControlAlgorithm.AIMD && paid > 0 && nextMbps < mbps) {
            decreaseTo(nowMicros, nextMbps);
        } else if (nowMicros >= heldUntilMicros || nextMbps < mbps) {
            set(nextMbps);
        }
        echoes = new Echoes();
    }

    /** The mark for the next interval's traffic. */
    Mark.Builder mark(long nowMicros) {
        var mark = Mark.newBuilder()
                .setSentMicros(nowMicros)
                .setHungry(mbps < mostMbps)
                .setRoomMbps(Double.POSITIVE_INFINITY);
        if (users.algorithm() == RateControlAlgorithm.AIMD) {
            return mark;
        }
        // Every link of a summed path answers the same excess, so each is told to do only its part.
        int links = users.markAggregation() == PathAggregation.SUM ? markingLinks : 1;
        double willing = StrictMath.pow(weight / mbps, users.exponent());
        double lag = RateControls.lag(users, roundTripMicros);
        return mark.setWilling(willing)
                .setElasticity(lag * links * mbps / (users.exponent() * willing))
                .setSlack((willing - paid) / (lag * links));
    }

    private void decreaseTo(long nowMicros, double newMbps) {
        decreasedMicros = nowMicros;
        starting = false;
        echoes = new Echoes();
        set(newMbps);
    }

    private void set(double newMbps) {
        mbps = Math.max(LEAST_MBPS, Math.min(mostMbps, newMbps));
    }
}
