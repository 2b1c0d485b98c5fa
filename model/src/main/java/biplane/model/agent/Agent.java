package biplane.model.agent;

import biplane.proto.Packet;

/**
 * A router, a host or the TE server: a state machine driven by packets and timers. The runtime never runs two of an
 * agent's calls or timers at once.
 */
public interface Agent {
    void start();

    void receive(int port, Packet packet);
}
