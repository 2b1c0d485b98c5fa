package biplane.model.agent;

/**
 * The events that agents count for the observer. The constants' names and descriptions appear in results and metrics.
 */
public enum AgentCounter {
    REROUTES("Times that a demand's traffic moved to new LSPs"),
    ADJACENCIES_LOST("Times that a router lost an adjacency, for whatever cause"),
    PATHS_ADDED("Times that an edge began to use one more path for a demand"),
    PATHS_RELEASED("Idle paths that an edge tore down"),
    REFUSALS("Reservations that a link refused"),
    LOCAL_REPAIRS("Times that an LSP moved into a bypass"),
    FLOWS_MOVED("Times that a change of split put a flow on another path"),
    CONGESTION_SIGNALS("Marked echoes and edge feedback that told a source of congestion"),
    PREEMPTIONS("LSPs that lost their reservation to a stronger one"),
    PREEMPTION_CASCADES("Preemptions by an LSP that was replacing a preempted one"),
    PREEMPTION_TIMEOUTS("Softly preempted LSPs that were torn down when their time ran out"),
    CRANKBACKS("Times that a head end tried again after a link had refused it"),
    RESIZES("Times that a head end changed a demand's reservation by make-before-break"),
    REQUESTS("Connections and strict demands that asked to be admitted"),
    REQUESTS_REFUSED("Those of them that were refused"),
    REQUESTS_DROPPED("Those that were admitted, and later lost their reservation");

    private final String description;

    AgentCounter(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
