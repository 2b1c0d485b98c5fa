package biplane.host;

import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.UserSettings;
import biplane.model.settings.WeightingRule;

import biplane.api.RateControl;
import biplane.model.agent.Context;
import biplane.model.plugin.Guard;
import biplane.model.plugin.Plug;
import biplane.model.plugin.PluginException;
import org.jspecify.annotations.Nullable;

/** The built-in rules for a source's rate, and the guard on a plug-in's. */
final class RateControls {
    /** The part of its room that a source takes in one interval. More would overshoot, as the room is old news. */
    private static final double BOLDNESS = 0.25;

    private RateControls() {}

    /** One source's rule. The built-in one stands in for a plug-in's while that is set aside. */
    static RateControl of(Context context, UserSettings users, @Nullable Plug<RateControl> plug) {
        RateControl builtIn = users.algorithm() == RateControlAlgorithm.AIMD ? new Aimd(users) : new AlphaFair(users);
        if (plug == null) {
            return builtIn;
        }
        var guard = new Guard<>(context, plug);
        return echo -> guard.ask(own -> PluginException.unlessNegative(own.adjust(echo)))
                .orElseGet(() -> builtIn.adjust(echo));
    }

    /** How many intervals it takes to hear of a change. */
    static double lag(UserSettings users, long roundTripMicros) {
        long wholeIntervals = roundTripMicros / users.intervalMicros();
        return 1.0 + (double) wholeIntervals;
    }

    static double increment(UserSettings users, double weight, boolean loaded) {
        return users.incrementMbps() * (loaded || users.weighting() == WeightingRule.STATIC ? weight : 1);
    }

    private static double boldMbps(UserSettings users, RateControl.Echo echo) {
        return Math.min(2 * echo.mbps(), echo.mbps() + BOLDNESS * echo.roomMbps() / lag(users, echo.roundTripMicros()));
    }

    /** Multiplies for each mark, and otherwise adds (Bagula 2002, §5.2.2). */
    private record Aimd(UserSettings users) implements RateControl {
        @Override
        public double adjust(Echo echo) {
            if (echo.marks() > 0) {
                return echo.mbps() * StrictMath.pow(users.factor(), echo.marks());
            }
            return echo.starting()
                    ? boldMbps(users, echo)
                    : echo.mbps() + increment(users, echo.weight(), echo.loaded());
        }
    }

    /** Its marks are prices. It sends {@code weight · price^(-1/α)}, its α-fair share once they have settled (§5.4.2). */
    private record AlphaFair(UserSettings users) implements RateControl {
        @Override
        public double adjust(Echo echo) {
            double fairMbps = echo.weight() * StrictMath.pow(echo.marks(), -1 / users.exponent());
            return Math.max(echo.mbps() / 2, Math.min(boldMbps(users, echo), fairMbps));
        }
    }
}
