package biplane.emulator.result;

import biplane.emulator.runner.MessageKind;
import biplane.model.agent.AgentCounter;
import java.util.Map;

/**
 * The traffic volumes, agent counters and message counts accumulated since the start of a run.
 *
 * @param congestedMbit the traffic dropped by full queues
 * @param blackholedMbit the traffic sent into a failure, or while no LSP was up
 * @param unservedMbit the traffic offered while no route existed
 * @param loopLostMbit the part of the blackholed traffic whose TTL ran out
 */
public record RunTotals(
        double offeredMbit,
        double deliveredMbit,
        double congestedMbit,
        double blackholedMbit,
        double unservedMbit,
        double loopLostMbit,
        long microLoops,
        Map<AgentCounter, Long> counters,
        Map<MessageKind, Long> messages) {
    public double lostMbit() {
        return congestedMbit + blackholedMbit + unservedMbit;
    }

    /** Returns the delivered traffic divided by the number of control messages of all kinds. */
    public double mbitPerMessage() {
        return deliveredMbit
                / (double) Math.max(
                        1, messages.values().stream().mapToLong(Long::longValue).sum());
    }

    public long count(AgentCounter counter) {
        return counters.getOrDefault(counter, 0L);
    }

    public long count(MessageKind kind) {
        return messages.getOrDefault(kind, 0L);
    }
}
