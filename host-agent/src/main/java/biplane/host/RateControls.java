package biplane.host;

import biplane.api.RateControl;
import biplane.model.agent.AgentContext;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginGuard;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.UserSettings;
import biplane.model.settings.WeightingRule;
import org.jspecify.annotations.Nullable;

/**
 * The built-in rate controls of elastic sources, AIMD and α-fair, and the factory that chooses between them and a
 * plug-in's.
 */
final class RateControls {
    /**
     * The fraction of its reported headroom that a source takes in one interval. More would overshoot, because the
     * report is already out of date.
     */
    private static final double HEADROOM_FRACTION_PER_INTERVAL = 0.25;

    private RateControls() {}

    /**
     * Returns the rate control for one source. The built-in control applies instead of a plug-in's while the plug-in is
     * suspended after a fault.
     */
    static RateControl of(AgentContext context, UserSettings users, @Nullable ConfiguredPlugin<RateControl> plugin) {
        RateControl builtIn = users.algorithm() == RateControlAlgorithm.AIMD ? new Aimd(users) : new AlphaFair(users);
        if (plugin == null) {
            return builtIn;
        }
        var guard = new PluginGuard<>(context, plugin);
        return echo -> guard.call(pluginControl -> PluginException.checkFiniteNonNegative(pluginControl.adjust(echo)))
                .orElseGet(() -> builtIn.adjust(echo));
    }

    /** Returns how many intervals pass before a source gets feedback on a change of its rate. */
    static double feedbackLagIntervals(UserSettings users, long roundTripMicros) {
        long wholeIntervals = roundTripMicros / users.intervalMicros();
        return 1.0 + (double) wholeIntervals;
    }

    static double incrementMbps(UserSettings users, double weight, boolean loaded) {
        return users.incrementMbps() * (loaded || users.weighting() == WeightingRule.STATIC ? weight : 1);
    }

    private static double fastIncreaseMbps(UserSettings users, RateControl.Echo echo) {
        return Math.min(
                2 * echo.mbps(),
                echo.mbps()
                        + HEADROOM_FRACTION_PER_INTERVAL
                                * echo.roomMbps()
                                / feedbackLagIntervals(users, echo.roundTripMicros()));
    }

    /**
     * Additive increase, multiplicative decrease (Bagula 2002, §5.2.2): multiplies the rate by a factor for each mark,
     * and adds an increment if there is none. The rate grows faster until the first decrease.
     */
    private record Aimd(UserSettings users) implements RateControl {
        @Override
        public double adjust(Echo echo) {
            if (echo.marks() > 0) {
                return echo.mbps() * StrictMath.pow(users.factor(), echo.marks());
            }
            return echo.starting()
                    ? fastIncreaseMbps(users, echo)
                    : echo.mbps() + incrementMbps(users, echo.weight(), echo.loaded());
        }
    }

    /**
     * The α-fair rate control, whose marks are prices. The source aims at {@code weight · price^(-1/α)}, which is its
     * α-fair share once the prices have settled (Bagula 2002, §5.4.2).
     */
    private record AlphaFair(UserSettings users) implements RateControl {
        @Override
        public double adjust(Echo echo) {
            double fairMbps = echo.weight() * StrictMath.pow(echo.marks(), -1 / users.exponent());
            return Math.max(echo.mbps() / 2, Math.min(fastIncreaseMbps(users, echo), fairMbps));
        }
    }
}
