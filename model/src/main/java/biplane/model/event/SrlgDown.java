package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;

/** Fails every link of a shared-risk link group (SRLG). */
@EventName(name = "srlg-down", description = "Fails every link of a shared-risk group.", temporary = true)
public record SrlgDown(@ElementKey(NetworkElement.SRLG) String name) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return "SRLG " + name + " down";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.linksInSrlg(name).forEach(faults::failLink);
    }

    @Override
    public String describeEnd(EventWording words) {
        return new SrlgUp(name).describe(words);
    }
}
