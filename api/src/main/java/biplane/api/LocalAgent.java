package biplane.api;

/**
 * A distributed protocol supplied by a plug-in. Each router runs one instance, which stops and restarts with the
 * router's edge controller.
 */
public interface LocalAgent {
    /** Starts the agent. The router may not have any neighbour yet. */
    void start(LocalRouter router);

    /** Receives a message from the agent of the same name in the neighbour on a port. */
    default void receive(int port, byte[] message) {}

    /** Called when the adjacency on a port comes up or goes down. */
    default void neighborChanged(int port, boolean up) {}
}
