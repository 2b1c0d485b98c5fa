package biplane.model.event;

/** The end of a temporary fault that has no event to repair it. Only the timeline creates it. */
public record FaultEnd(EventAction fault) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "end of " + fault.describe(words);
    }

    @Override
    public void applyTo(FaultState faults) {
        fault.endIn(faults);
    }
}
