package biplane.model.event;

/** Restarts a stopped TE server, which must learn the network again. A running server is unaffected. */
@EventName(name = "te-up", description = "Starts the TE server with empty state.")
public record TeServerUp() implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "TE server up";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.repairServer();
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
