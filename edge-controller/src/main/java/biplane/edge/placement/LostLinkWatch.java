package biplane.edge.placement;

import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.PathError;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Finds the LSPs that cross a link which has left the TED, and whose PathErr has not arrived. A silent router upstream of a failure holds the PathErr up, but flooding goes round that router. */
public final class LostLinkWatch {
    /** How long after the TE LSA the head end still expects the PathErr. */
    private static final long PATH_ERROR_WAIT_MICROS = 500 * Units.MILLISECOND;

    private final AgentContext context;
    private final TeDatabase database;
    private final Collection<Tunnel> tunnels;
    private final BiConsumer<Lsp, PathError> onBroken;
    private final CoalescingTimer reviewTimer;
    private BitSet usableLinks = new BitSet();

    /** Creates the watch. By the time that {@code onBroken} is called, the LSP may have been dealt with already. */
    public LostLinkWatch(
            AgentContext context,
            TeDatabase database,
            Collection<Tunnel> tunnels,
            BiConsumer<Lsp, PathError> onBroken) {
        this.context = context;
        this.database = database;
        this.tunnels = tunnels;
        this.onBroken = onBroken;
        reviewTimer = new CoalescingTimer(context, this::review);
    }

    public void scheduleReview() {
        reviewTimer.fireOnNextTick();
    }

    private void review() {
        BitSet lost = usableLinks;
        usableLinks = new BitSet();
        database.usableLinks().forEach(link -> usableLinks.set(link.advertised().getLink()));
        lost.andNot(usableLinks);
        if (!lost.isEmpty()) {
            tunnels.stream()
                    .flatMap(tunnel -> Stream.concat(tunnel.lsps().stream(), tunnel.secondaryLsps().stream()))
                    .forEach(lsp -> lsp.route
                            .links()
                            .filter(lost::get)
                            .findFirst()
                            .ifPresent(link -> awaitPathError(lsp, link)));
        }
    }

    private void awaitPathError(Lsp lsp, int link) {
        context.schedule(
                PATH_ERROR_WAIT_MICROS,
                () -> onBroken.accept(
                        lsp,
                        PathError.newBuilder()
                                .setCause(PathError.Cause.LINK_DOWN)
                                .setLink(link)
                                .build()));
    }
}
