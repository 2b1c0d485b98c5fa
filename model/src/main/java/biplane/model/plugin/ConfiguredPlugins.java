package biplane.model.plugin;

import biplane.api.Balancer;
import biplane.api.LinkCost;
import biplane.api.LocalAgent;
import biplane.api.RateControl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plug-in controllers that a scenario has selected for its routers and hosts. A component is null where a built-in
 * controller is used.
 *
 * @param lockstep whether time stands still while a controller computes its answer
 */
public record ConfiguredPlugins(
        @Nullable ConfiguredPlugin<Balancer> balancer,
        @Nullable ConfiguredPlugin<LinkCost> linkCost,
        @Nullable ConfiguredPlugin<RateControl> rateControl,
        List<ConfiguredPlugin<LocalAgent>> agents,
        boolean lockstep) {}
