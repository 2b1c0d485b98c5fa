package biplane.api;

import java.util.List;

/**
 * A {@link LocalAgent}'s only access to its router and the network. Call it only from the agent's own methods and
 * timers.
 */
public interface LocalRouter {
    /**
     * A port whose adjacency is up.
     *
     * @param link the id of the link on which the port sends traffic; -1 if the port only receives, and then both rates
     *     are 0
     * @param loadMbps the inelastic traffic that is offered to that link
     */
    record Port(int number, int neighbor, int link, double capacityMbps, double loadMbps, long delayMicros) {}

    int id();

    /** Returns the time by this router's clock, which may run fast or slow. */
    long nowMicros();

    List<Port> ports();

    /** Sends up to 64 KiB to the neighbour on a port. Like a probe, the message may be lost, delayed or duplicated. */
    void send(int port, byte[] message);

    void after(long delayMicros, Runnable timer);

    /**
     * Returns the links in this router's traffic-engineering database (TED), and the inelastic demands that enter the
     * network here.
     */
    TeProblem view();

    /**
     * Reroutes demands of the latest {@link #view} by make-before-break, and reserves each flow's rate. A demand stays
     * where it is if the list has no flow for it, if it is pinned or already being rerouted, if a link refuses the
     * reservation, or if the TE server is in an optimisation round.
     */
    void route(List<TeProblem.Flow> flows);

    /** Records a finite value in the run's result, which keeps each router's last value for each key. */
    void report(String key, double value);
}
