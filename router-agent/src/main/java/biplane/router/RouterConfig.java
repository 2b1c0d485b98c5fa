package biplane.router;

import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.scenario.IgpUse;
import biplane.model.settings.Settings;
import biplane.router.link.RouterPort;
import java.util.List;

/**
 * The configuration that a router boots with. It learns everything else from its neighbours, its host and the TE
 * server.
 *
 * @param ports indexed by port number
 * @param detailedProbes whether every probe must collect the optional measurements as well as the basic ones
 * @param floodsLoad whether a change of load is worth a new TE LSA
 */
public record RouterConfig(
        int id,
        List<RouterPort> ports,
        Settings settings,
        ConfiguredPlugins configuredPlugins,
        boolean detailedProbes,
        IgpUse igp,
        boolean floodsLoad) {
    public RouterConfig {
        ports = List.copyOf(ports);
    }
}
