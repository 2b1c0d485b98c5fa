package biplane.model.event;

/**
 * The timed end of one fault, which leaves every other fault in force. Only the timeline creates it.
 *
 * @param startStep the number of the timeline's step that started the fault
 * @param overlapped whether another fault still affects one of the same elements in the same way
 */
public record FaultEnd(EventAction fault, long startStep, boolean overlapped) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return overlapped
                ? "end of " + fault.describe(words) + " (another fault still holds)"
                : fault.describeEnd(words);
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.endFault(startStep);
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
