package biplane.edge.tunnel;

/** What balancing remembers about one tunnel from one probe round to the next. */
public final class BalancingState {
    private boolean balancerInControl;
    private int congestedRounds;
    private int decreaseWithheldRounds;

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
        balancerInControl = false;
        congestedRounds = 0;
    }
}
