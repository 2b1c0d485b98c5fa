package biplane.host;

import biplane.model.event.ScaleTraffic;

import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;

import static java.util.Objects.requireNonNull;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.settings.Classes;
import biplane.model.event.Event;
import biplane.model.settings.Settings;
import biplane.proto.Admissions;
import biplane.proto.DemandTerms;
import biplane.proto.Grant;
import biplane.proto.Notice;
import biplane.proto.Offer;
import biplane.proto.Packet;
import biplane.proto.Traffic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The bandwidth-guaranteed connections that enter the network at one router. On each tick it asks the router for room
 * for those that have arrived, and gives back that of those that have left. A connection sends once it is admitted.
 */
public final class Connections {
    private final Context context;
    private final ArrivalSettings settings;
    private final Classes classes;
    private final Function<Demand.Policy, DemandTerms> terms;
    private final NavigableMap<Integer, Trunk> trunks = new TreeMap<>();
    private final List<ScaleTraffic> scalings = new ArrayList<>();
    private long calls;

    public Connections(Context context, Settings all, Function<Demand.Policy, DemandTerms> terms) {
        this.context = context;
        settings = all.arrivals();
        classes = all.classes();
        this.terms = terms;
    }

    public void start() {
        if (settings.process() != ArrivalKind.NONE) {
            context.every(settings.tickMicros(), 0, this::tick);
            // A reading on the second must find the whole of that second counted.
            context.every(Units.SECOND, Units.SECOND - 1, this::account);
        }
    }

    /** Adds a demand that {@link ArrivalSettings#feeds consists of connections}, or gives one a new timetable. */
    public void define(int index, Demand demand) {
        trunks.computeIfAbsent(
                        index,
                        key -> new Trunk(
                                index,
                                terms.apply(demand.policy()),
                                classes.tagOf(demand.policy()),
                                new Births(settings, context.random().nextLong(), context.nowMicros()),
                                demand))
                .demand = demand;
    }

    /** Multiplies the rate at which random connections arrive. */
    public void scale(ScaleTraffic by) {
        scalings.add(by);
    }

    /** Takes what concerns connections in any packet from the router. */
    public void receive(Packet packet) {
        if (packet.hasSolicit()) {
            trunks.values().forEach(Trunk::callAgain);
        }
        for (Grant grant : packet.getAccept().getGrantsList()) {
            Trunk trunk = requireNonNull(trunks.get(grant.getDemand()));
            trunk.take(grant, context.random());
            sendTraffic(List.of(trunk));
        }
    }

    private void tick() {
        long now = context.nowMicros();
        var offer = Offer.newBuilder();
        for (Trunk trunk : trunks.values()) {
            double scale = 1;
            for (ScaleTraffic by : scalings) {
                scale *= by.covers(trunk.demand) ? by.factor() : 1;
            }
            trunk.advanceTo(now, scale);
            if (trunk.hasNews()) {
                offer.addCalls(trunk.call(++calls, now));
            }
        }
        // The traffic goes first, so that what has left has drained when its reservation goes.
        sendTraffic(trunks.values());
        if (offer.getCallsCount() > 0) {
            context.send(
                    HostAgent.ROUTER_PORT, Packet.newBuilder().setOffer(offer).build());
        }
    }

    private void sendTraffic(Collection<Trunk> candidates) {
        var traffic = Traffic.newBuilder();
        candidates.forEach(trunk -> trunk.addNewRateTo(traffic));
        if (traffic.getLabelCount() > 0) {
            context.send(
                    HostAgent.ROUTER_PORT,
                    Packet.newBuilder().setTraffic(traffic).build());
        }
    }

    private void account() {
        var admissions = Admissions.newBuilder();
        trunks.values().forEach(trunk -> trunk.addCountsTo(admissions));
        if (admissions.getCountsCount() > 0) {
            context.notice(Notice.newBuilder().setAdmissions(admissions));
        }
    }
}
