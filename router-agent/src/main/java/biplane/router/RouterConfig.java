package biplane.router;

import biplane.model.plugin.Plugs;
import biplane.model.settings.Settings;
import biplane.router.link.Port;
import java.util.List;

/**
 * All that a router knows when it starts.
 *
 * @param ports by number
 * @param detailedProbes whether every probe must gather all that one can
 */
public record RouterConfig(int id, List<Port> ports, Settings settings, Plugs plugs, boolean detailedProbes) {
    public RouterConfig {
        ports = List.copyOf(ports);
    }
}
