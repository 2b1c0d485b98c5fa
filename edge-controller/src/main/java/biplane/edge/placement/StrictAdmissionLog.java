package biplane.edge.placement;

import biplane.edge.tunnel.Tunnel;
import biplane.model.agent.AgentContext;
import biplane.proto.AdmissionCounts;
import biplane.proto.AgentNotice;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Tracks which tunnels under strict admission are admitted and which are refused, and so have no LSP. It reports each
 * request, refusal and drop to the observer once, however often the tunnel retries.
 */
final class StrictAdmissionLog {
    private final AgentContext context;
    private final Set<Tunnel> refused = new LinkedHashSet<>();
    private final Set<Tunnel> admitted = new LinkedHashSet<>();

    StrictAdmissionLog(AgentContext context) {
        this.context = context;
    }

    boolean isRefused(Tunnel tunnel) {
        return refused.contains(tunnel);
    }

    void recordAdmitted(Tunnel tunnel) {
        if (!tunnel.isStrict() || admitted.contains(tunnel)) {
            return;
        }
        admitted.add(tunnel);
        boolean alreadyReported = refused.remove(tunnel);
        if (!alreadyReported) {
            notifyObserver(tunnel, AdmissionCounts.Count.newBuilder().setRequests(1));
        }
    }

    void recordRefused(Tunnel tunnel) {
        if (refused.add(tunnel)) {
            var count = AdmissionCounts.Count.newBuilder();
            notifyObserver(
                    tunnel,
                    admitted.remove(tunnel)
                            ? count.setDropped(1)
                            : count.setRequests(1).setRefused(1));
        }
    }

    void forget(Tunnel tunnel) {
        refused.remove(tunnel);
        admitted.remove(tunnel);
    }

    private void notifyObserver(Tunnel tunnel, AdmissionCounts.Count.Builder count) {
        context.notifyObserver(AgentNotice.newBuilder()
                .setAdmissions(AdmissionCounts.newBuilder().addCounts(count.setDemand(tunnel.demand))));
    }
}
