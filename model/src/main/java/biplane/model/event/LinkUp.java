package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;
import java.util.List;

/** Repairs links in both directions, however they had failed. */
@EventName(name = "link-up", description = "Repairs links.")
public record LinkUp(@ElementKey(NetworkElement.LINKS) List<Integer> links) implements EventAction {
    public LinkUp {
        links = List.copyOf(links);
    }

    @Override
    public String describe(EventWording words) {
        return words.link(links) + " up";
    }

    @Override
    public void applyTo(FaultState faults) {
        links.forEach(faults::repairLink);
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
