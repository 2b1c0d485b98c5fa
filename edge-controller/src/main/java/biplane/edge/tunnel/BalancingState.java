package biplane.edge.tunnel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What balancing remembers about one tunnel from one probe round to the next. */
public final class BalancingState {
    private boolean balancerInControl;
    private int congestedRounds;
    private int decreaseWithheldRounds;
    private @Nullable AdaptiveGain gain;
    private double relievedUtilization;

    BalancingState() {}

    /** Returns whether the balancer sets the split. Otherwise the tunnel is at its base split or is returning to it. */
    public boolean isBalancerInControl() {
        return balancerInControl;
    }

    /** Returns for how many rounds in a row the tunnel has needed another path, since one was last sought for it. */
    public int congestedRounds() {
        return congestedRounds;
    }

    /** Returns for how many rounds of this congestion the elastic source has not been told to decrease its rate. */
    public int decreaseWithheldRounds() {
        return decreaseWithheldRounds;
    }

    /** Records the bandwidth controller's findings in one probe round. */
    public void recordRound(boolean needsAnotherPath, boolean balancerInControl) {
        assert balancerInControl || !needsAnotherPath : "a tunnel that needs another path must be balanced";
        congestedRounds = needsAnotherPath ? congestedRounds + 1 : 0;
        this.balancerInControl = balancerInControl;
        if (!balancerInControl) {
            gain = null;
        }
    }

    /** Adapts the tunnel's gain to this round's step, and returns the gain. See {@link AdaptiveGain#adapt}. */
    public double adaptGain(List<Lsp> paths, double[] step) {
        if (gain == null) {
            gain = new AdaptiveGain();
        }
        return gain.adapt(paths, step, paths.stream().anyMatch(lsp -> lsp.utilization() > 1));
    }

    /** Returns the utilisation that the last extra rounds against an overload left, or 0 if the overload has ended since. */
    public double relievedUtilization() {
        return relievedUtilization;
    }

    public void recordRelievedUtilization(double utilization) {
        relievedUtilization = utilization;
    }

    /** Restarts the count of congested rounds, once a backup has been activated or searched for. */
    public void restartCongestedRounds() {
        congestedRounds = 0;
    }

    /** Records a round in which the elastic source was not told to decrease, because another path is coming. */
    public void recordDecreaseWithheld() {
        decreaseWithheldRounds++;
    }

    /** Records a round in which the elastic source was told to increase, which ends the congestion. */
    public void recordIncreaseSent() {
        decreaseWithheldRounds = 0;
    }

    /** Starts again from the base split, because the tunnel has new LSPs. */
    void restart() {
        gain = null;
        relievedUtilization = 0;
        balancerInControl = false;
        congestedRounds = 0;
    }
}
