package biplane.edge.placement;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.SetupAttempt;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.LspTable;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives the setup of each of a head end's LSPs a deadline. When one passes, the hops that held the setup up become suspect and the LSP is given up, so that the next attempt takes another route. */
public final class SetupTimeouts {
    private static final long CHECK_INTERVAL_MICROS = 100 * Units.MILLISECOND;

    /** A tunnel that is wholly placed loses nothing by waiting, so its new LSPs get this much longer. */
    private static final long PLANNED_CHANGE_EXTRA_MICROS = 3 * Units.SECOND;

    /** A tunnel is not balanced while it is being signalled, so the wait for a planned change stops growing early. */
    private static final int PLANNED_CHANGE_MAX_DOUBLINGS = 2;

    private enum Purpose {
        /** The tunnel is down or degraded. */
        PLACEMENT,
        /** A resize, a reoptimisation or an update from the TE server. */
        PLANNED_CHANGE,
        SECONDARY,
        BACKUP
    }

    private record RetrySeries(Tunnel tunnel, Purpose purpose) {
        static RetrySeries of(Lsp lsp) {
            Tunnel tunnel = lsp.tunnel;
            if (tunnel.isPending(lsp)) {
                return new RetrySeries(tunnel, tunnel.needsPlacement() ? Purpose.PLACEMENT : Purpose.PLANNED_CHANGE);
            }
            return new RetrySeries(tunnel, tunnel.isSecondary(lsp) ? Purpose.SECONDARY : Purpose.BACKUP);
        }
    }

    private final AgentContext context;
    private final LspTable lspTable;
    private final HeadEndCspf cspf;
    private final Consumer<Lsp> giveUp;
    private final CoalescingTimer checkTimer;
    private final Map<Lsp, SetupAttempt> attempts = new LinkedHashMap<>();
    private final Map<RetrySeries, Integer> timeouts = new HashMap<>();
    private boolean linkAdded;

    public SetupTimeouts(AgentContext context, LspTable lspTable, HeadEndCspf cspf, Consumer<Lsp> giveUp) {
        this.context = context;
        this.lspTable = lspTable;
        this.cspf = cspf;
        this.giveUp = giveUp;
        checkTimer = new CoalescingTimer(context, this::check);
    }

    /** Starts the wait for an LSP that has just been signalled. */
    public void start(Lsp lsp) {
        attempts.put(lsp, new SetupAttempt(lsp.route, context.nowMicros()));
        checkTimer.fireWithin(SetupAttempt.MIN_TIMEOUT_MICROS);
    }

    public void recordSilentLink(Lsp lsp, int link) {
        SetupAttempt attempt = attempts.get(lsp);
        if (attempt != null) {
            attempt.recordSilentLink(link);
        }
    }

    /** Ends the wait for an LSP that has come up. Call this after any switchover that the LSP completes. */
    public void onLspUp(Lsp lsp) {
        attempts.remove(lsp);
        cspf.suspects().clear(lsp.route);
        if (timeouts.isEmpty() || lsp.tunnel.isPending(lsp)) {
            return;
        }
        if (lsp.isActive()) {
            timeouts.remove(new RetrySeries(lsp.tunnel, Purpose.PLACEMENT));
            timeouts.remove(new RetrySeries(lsp.tunnel, Purpose.PLANNED_CHANGE));
        } else {
            timeouts.remove(RetrySeries.of(lsp));
        }
    }

    /** Cuts short the prolonged waits on suspect routes, if the new link offers a better one. */
    public void onLinkAdded() {
        linkAdded = !attempts.isEmpty();
    }

    public void withdraw(Tunnel tunnel) {
        Stream.of(Purpose.values()).forEach(purpose -> timeouts.remove(new RetrySeries(tunnel, purpose)));
    }

    private void check() {
        for (Lsp lsp : List.copyOf(attempts.keySet())) {
            SetupAttempt attempt = Objects.requireNonNull(attempts.get(lsp));
            if (!lspTable.contains(lsp)) {
                attempts.remove(lsp);
            } else if (isOverdue(lsp, attempt)) {
                timeOut(lsp, attempt);
            }
        }
        linkAdded = false;
        if (!attempts.isEmpty()) {
            checkTimer.fireWithin(CHECK_INTERVAL_MICROS);
        }
    }

    private boolean isOverdue(Lsp lsp, SetupAttempt attempt) {
        long elapsedMicros = attempt.elapsedMicros(context.nowMicros());
        if (elapsedMicros < SetupAttempt.MIN_TIMEOUT_MICROS) {
            return false;
        }
        RetrySeries series = RetrySeries.of(lsp);
        int earlier = timeouts.getOrDefault(series, 0);
        if (series.purpose() == Purpose.PLANNED_CHANGE) {
            return elapsedMicros
                    >= (attempt.timeoutMicros(cspf.view(), 0) + PLANNED_CHANGE_EXTRA_MICROS)
                            << Math.min(earlier, PLANNED_CHANGE_MAX_DOUBLINGS);
        }
        boolean hasBetterRoute = linkAdded && cspf.hasLessSuspectRoute(lsp.tunnel, lsp.route);
        return elapsedMicros >= attempt.timeoutMicros(cspf.view(), hasBetterRoute ? 0 : earlier);
    }

    private void timeOut(Lsp lsp, SetupAttempt attempt) {
        RetrySeries series = RetrySeries.of(lsp);
        int earlier = timeouts.merge(series, 1, Integer::sum) - 1;
        boolean planned = series.purpose() == Purpose.PLANNED_CHANGE;
        boolean needed = series.purpose() == Purpose.PLACEMENT || series.purpose() == Purpose.SECONDARY;
        cspf.suspects()
                .add(attempt, context.nowMicros(), planned ? earlier : 0, () -> needed && timeouts.containsKey(series));
        if (series.purpose() == Purpose.PLACEMENT
                && cspf.shortestRoute(lsp.tunnel).equals(Optional.of(lsp.route))) {
            // No route avoids the suspect hops, and signalling this one again would only lose the progress made.
            attempts.put(lsp, attempt.restartedAt(context.nowMicros()));
        } else {
            attempts.remove(lsp);
            giveUp.accept(lsp);
        }
    }
}
