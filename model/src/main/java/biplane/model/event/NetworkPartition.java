package biplane.model.event;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.event.ElementKey.NetworkElement;
import java.util.List;
import java.util.Set;

/** Fails every link between some routers and the rest of the network. */
@EventName(name = "partition", description = "Fails every link between some routers and the rest.", temporary = true)
public record NetworkPartition(
        @ElementKey(value = NetworkElement.ROUTERS, description = "The routers on one side.")
        List<Integer> routers) implements EventAction {
    public NetworkPartition {
        routers = List.copyOf(routers);
    }

    @Override
    public String describe(EventWording words) {
        return words.routers(routers) + " cut off";
    }

    @Override
    public void applyTo(FaultState faults) {
        faults.linksWhere(this::crosses).forEach(faults::failLink);
    }

    @Override
    public void check(Network network) {
        if (routers.isEmpty() || Set.copyOf(routers).size() == network.routers().size()) {
            throw new IllegalArgumentException(
                    "a partition needs routers on both sides; list the routers of one side only");
        }
    }

    private boolean crosses(Link link) {
        return routers.contains(link.from()) != routers.contains(link.to());
    }
}
