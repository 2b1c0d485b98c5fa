package biplane.edge.tunnel;

import biplane.model.LspSpec;
import biplane.model.agent.AgentCounter;
import java.util.List;

/**
 * A new generation of a tunnel's LSPs that is being signalled and does not carry traffic yet.
 *
 * @param specs what was asked of each LSP, in the same order as {@code lsps}
 * @param counter the counter to raise at the switchover
 */
record PendingReroute(
        List<LspSpec> specs, List<Lsp> lsps, AgentCounter counter, MakeBeforeBreak.RerouteListener listener) {
    PendingReroute {
        assert specs.size() == lsps.size() : "each of " + specs + " must have one of " + lsps;
        lsps = List.copyOf(lsps);
    }

    /** Returns whether every new LSP is up, so that the traffic may move. */
    boolean isUp() {
        return lsps.stream().allMatch(Lsp::isUp);
    }
}
