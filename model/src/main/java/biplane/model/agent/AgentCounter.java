package biplane.model.agent;

/**
 * The events that agents count for the observer. The constants' names and descriptions appear in results and metrics.
 */
public enum AgentCounter {
    REROUTES("Times that a head end switched a demand to other LSPs, with different routes or shares"),
    ADJACENCIES_LOST("Times that a router lost an adjacency, for whatever cause"),
    PATHS_ADDED("Times that a head end began to use one more path for a demand"),
    PATHS_RELEASED("Idle LSPs that a head end tore down"),
    REFUSALS("Reservations that a link's admission control refused"),
    LOCAL_REPAIRS("Times that fast reroute moved an LSP into a bypass tunnel"),
    FLOWS_MOVED("Times that a new traffic split moved a flow to another path"),
    CONGESTION_SIGNALS("Echoed congestion marks and head-end feedback that told an elastic source of congestion"),
    PREEMPTIONS("LSPs that were preempted by an LSP of higher priority"),
    PREEMPTION_CASCADES("Preemptions by an LSP that was replacing a preempted one"),
    PREEMPTION_TIMEOUTS("Softly preempted LSPs that were torn down at the end of their grace period"),
    CRANKBACKS("Times that a head end tried again after a link had refused a reservation"),
    RESIZES("Times that a head end changed a demand's reservation by make-before-break"),
    REQUESTS("Admission requests from connections and strict demands"),
    REQUESTS_REFUSED("Admission requests that were refused"),
    REQUESTS_DROPPED("Admitted requests that later lost their reservation"),
    SPF_RUNS("Times that a router computed the IGP's shortest paths");

    private final String description;

    AgentCounter(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
