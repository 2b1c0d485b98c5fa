package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;

/** Switches a router off, so that its neighbours lose the carrier. */
@EventName(name = "router-down", description = "Stops a router.", temporary = true)
public record RouterDown(@ElementKey(NetworkElement.ROUTER) int router) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return words.router("router ", router) + " down";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.failRouter(router);
    }

    @Override
    public String describeEnd(EventWording words) {
        return new RouterUp(router).describe(words);
    }
}
