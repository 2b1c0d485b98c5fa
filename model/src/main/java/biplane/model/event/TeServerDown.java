package biplane.model.event;

/** Stops the TE server, which loses all its state. */
@EventName(name = "te-down", description = "Stops the TE server.", temporary = true)
public record TeServerDown() implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "TE server down";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.failServer();
    }

    @Override
    public String describeEnd(EventWording words) {
        return new TeServerUp().describe(words);
    }
}
