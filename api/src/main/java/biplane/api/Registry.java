package biplane.api;

import java.util.function.Function;

/**
 * Where a plug-in registers its controllers. A name consists of lower-case letters, digits and hyphens. A factory is
 * called once to check the scenario, then once for each place that needs a controller, and again after a restart or a
 * fault.
 */
public interface Registry {
    /** Registers a balancer, which {@code edge.balancer} selects. Each head end gets its own instance. */
    void balancer(String name, Function<Setup, Balancer> factory);

    /** Registers a link cost, which {@code core.link_cost} selects. Each router gets its own instance. */
    void linkCost(String name, Function<Setup, LinkCost> factory);

    /** Registers a rate control, which {@code users.control} selects. Each elastic source gets its own instance. */
    void rateControl(String name, Function<Setup, RateControl> factory);

    /**
     * Registers a TE method, which {@code te.method} or {@code --method} selects. The TE server keeps one instance from
     * round to round.
     */
    void method(String name, Function<Setup, TeMethod> factory);

    /** Registers an agent, which {@code agents} selects. Each router gets its own instance. */
    void agent(String name, Function<Setup, LocalAgent> factory);
}
