package biplane.model.event;

/** Makes the observer require, until the next event, that the network has converged. */
@EventName(name = "expect-settled", description = "Until the next event, the network must have put itself right.")
public record ExpectSettled() implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "network expected to have converged";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.expectSettled();
    }
}
