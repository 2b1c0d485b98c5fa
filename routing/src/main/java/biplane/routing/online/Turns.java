package biplane.routing.online;

import biplane.model.Bookings;
import biplane.model.ClassLimits;
import biplane.model.Grade;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.Victims;
import biplane.routing.greedy.Cspf;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Way;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Serves one request after another on single paths, by preemption if need be, and then those that it displaced. */
final class Turns {
    private final InPlace inPlace;
    private final Routing routing;
    private final double ceiling;
    private final int weakestHold;
    private final Deque<Commodity> waiting = new ArrayDeque<>();

    Turns(InPlace inPlace, Routing routing) {
        this.inPlace = inPlace;
        this.routing = routing;
        ceiling = inPlace.ceiling() * (1 + Routing.CRUMB);
        weakestHold = !inPlace.traffic().problem().settings().preemption().enabled()
                ? 0
                : inPlace.commodities().stream()
                        .mapToInt(commodity -> commodity.grade().hold())
                        .max()
                        .orElse(0);
    }

    /** A victim is weaker than what displaced it, so a cascade ends. */
    void serve(Commodity request) {
        waiting.add(request);
        while (!waiting.isEmpty()) {
            Commodity commodity = waiting.remove();
            boolean grew = true;
            while (grew && InPlace.missingMbps(routing, commodity) > 0) {
                grew = grow(commodity);
            }
            if (!grew && Connections.sizeMbps(commodity) == 0) {
                routing.place(commodity, List.of());
            }
        }
    }

    private boolean grow(Commodity commodity) {
        double missingMbps = InPlace.missingMbps(routing, commodity);
        double sizeMbps = Connections.sizeMbps(commodity);
        double pieceMbps = sizeMbps > 0 ? Math.min(sizeMbps, missingMbps) : missingMbps;
        Routing within = routing;
        Optional<Way> way = withRoom(within, commodity, pieceMbps);
        if (way.isEmpty() && commodity.grade().setup() < weakestHold) {
            within = routing.copy();
            weakerThan(commodity).forEach(within::remove);
            way = withRoom(within, commodity, pieceMbps);
        }
        if (way.isEmpty()) {
            return false;
        }
        double mbps = Connections.wholeMbps(within.roomMbps(commodity, way.get(), ceiling), missingMbps, pieceMbps);
        for (int link : way.get().links().toArray()) {
            makeRoom(commodity, link, mbps * way.get().crossings(link));
        }
        routing.add(commodity, new Share(way.get(), mbps));
        return mbps > Routing.CRUMB * commodity.mbps();
    }

    /** What a commodity had in place may go back only where its leeway allows. More of it may go anywhere. */
    private Optional<Way> withRoom(Routing within, Commodity commodity, double mbps) {
        Routing before = inPlace.routing();
        boolean lost = routing.carriedMbps(commodity) < before.carriedMbps(commodity) * (1 - InPlace.ROUNDING);
        InPlace.Leeway leeway = lost ? inPlace.leeway(commodity) : InPlace.Leeway.FREE;
        Stream<Way> ways = switch (leeway) {
            case HELD -> Stream.empty();
            case OWN_WAYS -> InPlace.ways(before.carried(commodity)).stream();
            case FREE ->
                Stream.concat(
                        Cspf.withRoom(within, commodity, mbps).stream(),
                        InPlace.ways(routing.carried(commodity)).stream());
        };
        return ways.filter(way -> Connections.isWithinCap(routing, commodity, way)
                        && mbps <= within.roomMbps(commodity, way, ceiling))
                .findFirst();
    }

    /** Chooses the victims as a router would. */
    private void makeRoom(Commodity commodity, int link, double mbps) {
        DoubleSupplier lackMbps = () -> mbps * (1 - Routing.CRUMB) - routing.roomMbps(commodity, link, ceiling);
        if (lackMbps.getAsDouble() <= 0) {
            return;
        }
        List<ClassLimits.Pool> pools = new ArrayList<>(
                inPlace.traffic().problem().settings().classTypes().binding());
        pools.add(new ClassLimits.Pool(0, Grade.CLASS_TYPES - 1, ceiling));
        var bookings = new Bookings(Units.bps(routing.capacityMbps(link)), pools);
        List<Commodity> all = inPlace.commodities();
        List<Victims.Holding> holdings = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            double heldMbps = 0;
            for (Share share : routing.shares(all.get(i))) {
                heldMbps += crosses(share, link) ? share.mbps() * share.way().crossings(link) : 0;
            }
            if (heldMbps > 0) {
                holdings.add(new Victims.Holding(i, all.get(i).grade(), Units.bps(heldMbps)));
                bookings.add(all.get(i).grade(), Units.bps(heldMbps));
            }
        }
        for (Victims.Holding victim : Victims.choose(bookings, holdings, commodity.grade(), Units.bps(mbps))) {
            preempt(all.get(victim.owner()), link, lackMbps.getAsDouble());
        }
    }

    /** A victim loses its LSPs on the link or, if it consists of connections, as many as are needed. */
    private void preempt(Commodity victim, int link, double lackMbps) {
        double sizeMbps = Connections.sizeMbps(victim);
        double owedMbps = sizeMbps > 0 ? Math.max(0, Math.ceil(lackMbps / sizeMbps)) * sizeMbps : victim.mbps();
        List<Share> kept = new ArrayList<>();
        for (Share share : routing.carried(victim)) {
            double lostMbps = crosses(share, link) ? Math.min(share.mbps(), owedMbps) : 0;
            kept.add(new Share(share.way(), share.mbps() - lostMbps));
            owedMbps -= lostMbps;
        }
        routing.place(victim, kept);
        if (!waiting.contains(victim)) {
            waiting.add(victim);
        }
    }

    private Stream<Commodity> weakerThan(Commodity commodity) {
        int setup = commodity.grade().setup();
        return inPlace.commodities().stream().filter(other -> other.grade().hold() > setup);
    }

    private static boolean crosses(Share share, int link) {
        Route back = share.way().back();
        return share.way().out().crosses(link) || (back != null && back.crosses(link));
    }
}
