package biplane.router;

import static java.util.Objects.requireNonNull;

import biplane.edge.policy.PolicyRouter;
import biplane.model.Sid;
import biplane.model.agent.AgentContext;
import biplane.model.linkstate.TeDatabase;
import biplane.model.scenario.IgpUse;
import biplane.proto.PathMeasurement;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.igp.IgpRoutes;
import biplane.router.link.PortTable;
import biplane.router.probe.RoutedProbeForwarding;
import biplane.routing.igp.IgpDomain;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Connects a router's IGP routes, its routed probes and its edge controller's policies to each other and to the forwarding plane. */
final class IgpControl implements PolicyRouter {
    final RoutedProbeForwarding probes;

    private final IgpUse use;
    private final ForwardingPlane forwardingPlane;
    /** Null if no traffic follows the IGP, so that a network of LSPs pays nothing for it. */
    private final @Nullable IgpRoutes routes;

    IgpControl(
            AgentContext context,
            RouterConfig config,
            TeDatabase database,
            PortTable portTable,
            ForwardingPlane forwardingPlane,
            Runnable onRoutesInstalled,
            ObjDoubleConsumer<PathMeasurement> onProbeReply) {
        this.forwardingPlane = forwardingPlane;
        use = config.igp();
        probes = new RoutedProbeForwarding(
                context, config.id(), config.settings(), portTable, forwardingPlane, onProbeReply);
        routes = use == IgpUse.NONE
                ? null
                : new IgpRoutes(context, config, database, portTable, forwardingPlane.table(), onRoutesInstalled);
    }

    Optional<IgpRoutes> routes() {
        return Optional.ofNullable(routes);
    }

    /** Follows a change in a tunnel's LSPs or split, given its tail end if it is a shortcut. */
    void onTunnelChanged(int demand, OptionalInt shortcutTail) {
        if (routes != null && use == IgpUse.WITH_SHORTCUTS) {
            routes.setShortcut(
                    demand,
                    shortcutTail.orElse(0),
                    shortcutTail.isPresent() && forwardingPlane.ftnTable().hasLabels(demand));
            if (shortcutTail.isPresent()) {
                forwardingPlane.onLspsChanged();
            }
        }
    }

    @Override
    public IgpDomain installedDomain() {
        return requireNonNull(routes).installedDomain();
    }

    @Override
    public IgpDomain currentDomain() {
        return requireNonNull(routes).currentDomain();
    }

    @Override
    public int bind(IntList sids) {
        return sids.size() == 1 && Sid.isNode(sids.getInt(0))
                ? sids.getInt(0)
                : forwardingPlane.table().bind(sids);
    }

    @Override
    public void unbind(int label) {
        if (Sid.isBinding(label)) {
            forwardingPlane.table().unbind(label);
        }
    }

    @Override
    public int destinationLabel(int router) {
        return use == IgpUse.WITH_SHORTCUTS ? Sid.destination(router) : Sid.node(router);
    }

    @Override
    public void sendProbe(PathMeasurement measurement) {
        probes.originate(measurement);
    }
}
