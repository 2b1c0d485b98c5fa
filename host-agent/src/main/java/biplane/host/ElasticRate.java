package biplane.host;

import biplane.api.RateControl;
import biplane.model.Units;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.Settings;
import biplane.model.settings.UserSettings;
import biplane.proto.CongestionMark;

/**
 * The sending rate of one elastic source, driven by feedback. A {@link RateControl} responds to echoed marks. This
 * class handles the rest: starting, the head end's feedback, timeouts, limits, and the marks that the source sends.
 */
final class ElasticRate {
    /** The minimum rate, which keeps marks flowing. */
    private static final double MIN_MBPS = 1e-3;

    /** A source that gets no feedback for this many intervals assumes that its path is broken, and halves its rate. */
    private static final int MAX_MISSED_REPORTS = 5;

    private final UserSettings users;
    private final RateControl rateControl;
    private final double weight;
    private final long edgeIntervalMicros;
    private final long feedbackTimeoutMicros;
    private double mbps;
    private double maxMbps;
    private EchoedMarks echoes = new EchoedMarks();
    private double lastPrice;
    private int markingLinks = 1;
    private long roundTripMicros;
    private long lastFeedbackMicros;
    private long decreasedMicros = -Units.NEVER;
    private long noIncreaseUntilMicros;
    private boolean slowStart;

    ElasticRate(Settings settings, double weight, RateControl rateControl) {
        this.rateControl = rateControl;
        this.weight = weight;
        users = settings.users();
        edgeIntervalMicros = settings.edge().probeIntervalMicros();
        long reportMicros = users.feedback() == FeedbackChannel.EDGE ? edgeIntervalMicros : users.intervalMicros();
        feedbackTimeoutMicros = Math.max(Units.SECOND, MAX_MISSED_REPORTS * reportMicros);
    }

    long bps() {
        return Units.bps(Math.min(mbps, maxMbps));
    }

    /**
     * Sets the maximum rate, which is what the source has to send. After a pause the source knows nothing about the
     * network, so it restarts from one increment.
     */
    void setMaxRate(long nowMicros, long maxBps) {
        if (maxMbps == 0) {
            mbps = users.incrementMbps();
            lastFeedbackMicros = nowMicros;
            slowStart = true;
            lastPrice = 0;
        }
        maxMbps = Units.mbps(maxBps);
        setRate(mbps);
    }

    void onEcho(long nowMicros, CongestionMark echo) {
        lastFeedbackMicros = nowMicros;
        roundTripMicros = nowMicros - echo.getSentMicros();
        // Ignore marks sent before or just after the last decrease, because the links had not yet measured the lower
        // rate.
        if (echo.getSentMicros() > decreasedMicros + users.intervalMicros() / 2) {
            echoes.add(echo);
        }
    }

    void onFeedback(long nowMicros, boolean decrease, boolean fast) {
        lastFeedbackMicros = nowMicros;
        noIncreaseUntilMicros = decrease ? nowMicros + 2 * edgeIntervalMicros : nowMicros;
        if (decrease) {
            decreaseTo(nowMicros, fast ? mbps * users.factor() : mbps - users.decrementMbps());
        } else {
            setRate(mbps + RateControls.incrementMbps(users, weight, !fast));
        }
    }

    /** Adjusts the rate from the marks echoed during the last interval, or halves it if feedback has timed out. */
    void adjust(long nowMicros) {
        if (echoes.isEmpty()) {
            if (nowMicros - lastFeedbackMicros >= feedbackTimeoutMicros) {
                lastFeedbackMicros = nowMicros;
                slowStart = true;
                setRate(mbps / 2);
            }
            return;
        }
        lastPrice = echoes.meanPrice();
        markingLinks = echoes.markingLinks();
        double nextMbps = rateControl.adjust(new RateControl.Echo(
                nowMicros,
                mbps,
                weight,
                lastPrice,
                echoes.headroomMbps(),
                roundTripMicros,
                echoes.isLoaded(),
                slowStart));
        if (users.algorithm() == RateControlAlgorithm.AIMD && lastPrice > 0 && nextMbps < mbps) {
            decreaseTo(nowMicros, nextMbps);
        } else if (nowMicros >= noIncreaseUntilMicros || nextMbps < mbps) {
            setRate(nextMbps);
        }
        echoes = new EchoedMarks();
    }

    /** Returns the mark to send with the next interval's traffic. */
    CongestionMark.Builder nextMark(long nowMicros) {
        var mark = CongestionMark.newBuilder()
                .setSentMicros(nowMicros)
                .setHungry(mbps < maxMbps)
                .setRoomMbps(Double.POSITIVE_INFINITY);
        if (users.algorithm() == RateControlAlgorithm.AIMD) {
            return mark;
        }
        // When prices are summed, every marking link on the path reacts to the same excess, so each is told to make
        // only its part of the correction.
        int links = users.markAggregation() == PathAggregation.SUM ? markingLinks : 1;
        double willingPrice = StrictMath.pow(weight / mbps, users.exponent());
        double lag = RateControls.feedbackLagIntervals(users, roundTripMicros);
        return mark.setWilling(willingPrice)
                .setElasticity(lag * links * mbps / (users.exponent() * willingPrice))
                .setSlack((willingPrice - lastPrice) / (lag * links));
    }

    private void decreaseTo(long nowMicros, double newMbps) {
        decreasedMicros = nowMicros;
        slowStart = false;
        echoes = new EchoedMarks();
        setRate(newMbps);
    }

    private void setRate(double newMbps) {
        mbps = Math.max(MIN_MBPS, Math.min(maxMbps, newMbps));
    }
}
