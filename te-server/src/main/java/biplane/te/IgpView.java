package biplane.te;

import biplane.model.Flow;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.DemandTerms;
import biplane.routing.igp.IgpDomain;
import biplane.routing.igp.Shortcuts;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * The IGP's routes as the TE server computes them from its TED in one round. It turns the segment lists that head ends report
 * into loads on links, and adds the IGP traffic that enters shortcuts to their tunnels.
 */
final class IgpView {
    private final IgpDomain domain;

    IgpView(TeDatabase database, Settings settings) {
        domain = IgpDomain.of(database, settings.classes().algorithms());
    }

    /** Returns a demand in which each segment list knows its links. */
    DelegatedDemand resolve(DelegatedDemand demand) {
        return demand.withLsps(demand.specs().stream()
                .map(spec -> spec.path() instanceof SegmentList list && !list.isValid()
                        ? new LspSpec(domain.resolve(demand.headEnd(), list.sids()), spec.slots(), 0)
                        : spec)
                .toList());
    }

    /** Returns the demands with each IGP demand's traffic on the links that it crosses outside tunnels, and the rest added to those tunnels. */
    List<DelegatedDemand> withShortcuts(List<DelegatedDemand> demands) {
        List<Shortcuts.Shortcut> tunnels = demands.stream()
                .filter(demand ->
                        demand.terms().getShortcut() && !demand.specs().isEmpty())
                .map(demand -> new Shortcuts.Shortcut(demand.demandId(), demand.headEnd(), demand.egress()))
                .toList();
        if (tunnels.isEmpty()) {
            return demands;
        }
        var shortcuts = new Shortcuts(domain.topology(), tunnels);
        var enteringBps = new Int2LongOpenHashMap();
        List<DelegatedDemand> outside = demands.stream()
                .map(demand -> entersShortcuts(demand) ? outsideTunnels(demand, shortcuts, enteringBps) : demand)
                .toList();
        return outside.stream()
                .map(demand -> enteringBps.containsKey(demand.demandId())
                        ? demand.withShortcutTraffic(enteringBps.get(demand.demandId()))
                        : demand)
                .toList();
    }

    private boolean entersShortcuts(DelegatedDemand demand) {
        return demand.terms().getTransport() == DemandTerms.Transport.TRANSPORT_IGP
                && demand.terms().getAlgorithm() == 0
                && !demand.specs().isEmpty()
                && domain.topology().reaches(demand.headEnd(), demand.egress());
    }

    private static DelegatedDemand outsideTunnels(
            DelegatedDemand demand, Shortcuts shortcuts, Int2LongOpenHashMap enteringBps) {
        var shares = new Int2DoubleLinkedOpenHashMap();
        for (Flow path : shortcuts.paths(demand.headEnd(), demand.egress())) {
            path.route().links().forEach(hop -> {
                if (Sid.isTunnel(hop)) {
                    enteringBps.addTo(Sid.demandOf(hop), DelegatedDemand.shareOf(demand.bps(), path.mbps()));
                } else {
                    shares.addTo(hop, path.mbps());
                }
            });
        }
        return demand.withLsps(List.of(new LspSpec(
                new SegmentList(
                        IntList.of(Sid.node(demand.egress())),
                        shares.keySet().toIntArray(),
                        shares.values().toDoubleArray()),
                HashSpace.SLOTS,
                0)));
    }
}
