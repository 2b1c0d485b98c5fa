package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;

/** Repairs every link of a shared-risk link group (SRLG). */
@EventName(name = "srlg-up", description = "Repairs every link of a shared-risk group.")
public record SrlgUp(@ElementKey(NetworkElement.SRLG) String name) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "SRLG " + name + " up";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.linksInSrlg(name).forEach(faults::repairLink);
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
