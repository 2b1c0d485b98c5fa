package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;
import biplane.model.settings.Key;
import java.util.List;

/** Gives links another metric in both directions, which their routers then flood. */
@EventName(name = "link-metric", description = "Gives links another metric, both ways.", temporary = true)
public record LinkMetric(
        @ElementKey(NetworkElement.LINKS) List<Integer> links,

        @Key(name = "metric", min = 1e-6, max = 1e12, description = "The new metric.")
        double metric)
        implements EventAction {
    public LinkMetric {
        links = List.copyOf(links);
    }

    @Override
    public String describe(EventWording words) {
        return "metric of " + words.link(links) + " set to " + words.decimal(metric);
    }

    @Override
    public String describeEnd(EventWording words) {
        return "metric of " + words.link(links) + " restored";
    }

    @Override
    public void applyTo(FaultState faults) {
        links.forEach(link -> faults.setMetric(link, metric));
    }
}
