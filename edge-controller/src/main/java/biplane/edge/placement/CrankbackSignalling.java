package biplane.edge.placement;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.Tunnel;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.EdgeSettings;
import biplane.proto.PathError;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Signals the LSPs that a head end has chosen itself, and cranks back when a link refuses their reservation (RFC 4920).
 */
final class CrankbackSignalling {
    /**
     * After this many refused reservations in a row, the head end concludes that the network has no bandwidth for the
     * tunnel.
     */
    static final int MAX_CRANKBACKS = 5;

    /**
     * The default back-off of a tunnel under strict admission. Other tunnels lose traffic while they wait, so by
     * default they retry at once.
     */
    private static final long STRICT_BACK_OFF_MICROS = 20 * Units.MILLISECOND;

    private final AgentContext context;
    private final @Nullable Long backOffMicros;
    private final HeadEndCspf cspf;
    private final MakeBeforeBreak makeBeforeBreak;
    private final Consumer<Tunnel> schedulePlacement;
    private final Runnable onChange;

    CrankbackSignalling(
            AgentContext context,
            EdgeSettings settings,
            HeadEndCspf cspf,
            MakeBeforeBreak makeBeforeBreak,
            Consumer<Tunnel> schedulePlacement,
            Runnable onChange) {
        this.context = context;
        this.cspf = cspf;
        this.makeBeforeBreak = makeBeforeBreak;
        this.schedulePlacement = schedulePlacement;
        this.onChange = onChange;
        backOffMicros = settings.backOffMicros();
    }

    /**
     * Signals the LSPs by make-before-break. If a link lacks the bandwidth, the debits are refunded and the tunnel
     * backs off. After any failure the tunnel is queued for placement again.
     */
    void signal(Tunnel tunnel, List<LspSpec> specs, Map<Route, Long> debits, AgentCounter counter, Runnable onSuccess) {
        makeBeforeBreak.begin(tunnel, specs, counter, new MakeBeforeBreak.RerouteListener() {
            @Override
            public void onSwitched(long clearedInMicros) {
                tunnel.resetCrankbacks();
                onChange.run();
                onSuccess.run();
            }

            @Override
            public void onAbandoned(PathError error) {
                if (HeadEndCspf.isBandwidthError(error)) {
                    context.count(AgentCounter.CRANKBACKS);
                    tunnel.recordCrankback();
                    cspf.refund(tunnel, debits);
                    backOff(tunnel);
                } else if (error.getCause() == PathError.Cause.NO_ANSWER) {
                    cspf.refund(tunnel, debits);
                }
                schedulePlacement.accept(tunnel);
            }
        });
    }

    /**
     * Delays the tunnel's next attempt by a random time whose mean doubles with each crankback, so that two head ends
     * competing for a link do not collide again.
     */
    private void backOff(Tunnel tunnel) {
        long firstMicros = backOffMicros != null ? backOffMicros : tunnel.isStrict() ? STRICT_BACK_OFF_MICROS : 0;
        if (firstMicros > 0) {
            long meanMicros = firstMicros << (Math.min(tunnel.consecutiveCrankbacks(), MAX_CRANKBACKS) - 1);
            tunnel.beginBackOff();
            context.schedule(context.random().nextLong(2 * meanMicros), () -> {
                tunnel.endBackOff();
                schedulePlacement.accept(tunnel);
            });
        }
    }
}
