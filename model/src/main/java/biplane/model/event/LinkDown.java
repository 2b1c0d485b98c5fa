package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;
import java.util.List;

/** Fails links in both directions. The routers at their ends lose the carrier. */
@EventName(name = "link-down", description = "Fails links, both ways.", temporary = true)
public record LinkDown(@ElementKey(NetworkElement.LINKS) List<Integer> links) implements EventAction {
    public LinkDown {
        links = List.copyOf(links);
    }

    @Override
    public String describe(EventWording words) {
        return words.link(links) + " down";
    }

    @Override
    public void applyTo(FaultState faults) {
        links.forEach(faults::failLink);
    }

    @Override
    public String describeEnd(EventWording words) {
        return new LinkUp(links).describe(words);
    }
}
