package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;

/** Switches a router on, with an empty database and no LSPs. */
@EventName(name = "router-up", description = "Starts a router with empty state.")
public record RouterUp(@ElementKey(NetworkElement.ROUTER) int router) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return words.router("router ", router) + " up";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.repairRouter(router);
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
