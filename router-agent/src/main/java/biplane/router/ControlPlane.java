package biplane.router;

import biplane.core.Tariff;
import biplane.edge.Detours;
import biplane.edge.EdgeController;
import biplane.edge.HeadEnd;
import biplane.edge.ProbeResult;
import biplane.edge.Split;
import biplane.model.Grade;
import biplane.model.Route;
import biplane.model.Tag;
import biplane.model.Units;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.agent.Lifetime;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.Accept;
import biplane.proto.AdjacencyChange;
import biplane.proto.Advertisement;
import biplane.proto.DemandTerms;
import biplane.proto.Feedback;
import biplane.proto.Grant;
import biplane.proto.Meters;
import biplane.proto.Notice;
import biplane.proto.Offer;
import biplane.proto.Packet;
import biplane.proto.PathError;
import biplane.proto.ProbeDetail;
import biplane.proto.RouterState;
import biplane.router.forwarding.Forwarder;
import biplane.router.guest.Guest;
import biplane.router.guest.Premises;
import biplane.router.link.Adjacency;
import biplane.router.link.Links;
import biplane.router.link.Port;
import biplane.router.linkstate.Advertiser;
import biplane.router.linkstate.Flooding;
import biplane.router.signalling.LspListener;
import biplane.router.signalling.Marking;
import biplane.router.signalling.Probing;
import biplane.router.signalling.Signalling;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The protocols and controllers of one boot of a router, and how they are joined to each other. */
final class ControlPlane implements Adjacency.Listener {
    /** A router trusts its database once it is consistent and has not grown for this long, plus as much in jitter. */
    private static final long SETTLE_MICROS = 100 * Units.MILLISECOND;
    /** After this long it stops waiting for a database that will not settle. */
    private static final long SETTLE_LIMIT_MICROS = 2 * Units.SECOND;

    private final Lifetime lifetime;
    private final Gate context;
    private final Gate edgeContext;
    private final Forwarder forwarder;
    private final TeDatabase database = new TeDatabase();
    private final List<Adjacency> adjacencies = new ArrayList<>();
    private final Links links;
    private final Flooding flooding;
    private final Advertiser advertiser;
    private final Signalling signalling;
    private final Probing probing;
    private final Marking marking;
    private final EdgeController edge;
    private final ServerSession server;
    private final List<Guest> guests;
    private final IntArrayList accepted = new IntArrayList();
    private final Alarm acceptance;
    private Health health;
    private boolean grown;

    ControlPlane(Context outer, RouterConfig config, Forwarder forwarder) {
        Settings settings = config.settings();
        lifetime = new Lifetime(outer);
        context = new Gate(lifetime);
        edgeContext = new Gate(context);
        health = Health.sound(config.ports().size());
        this.forwarder = forwarder;
        for (int port = 0; port < config.ports().size(); port++) {
            adjacencies.add(new Adjacency(context, config.id(), port, settings.routers(), this));
        }
        var tariff =
                new Tariff(context, settings.core(), config.plugs().linkCost());
        links = new Links(config.ports(), adjacencies, settings, tariff);
        flooding = new Flooding(context, config.id(), database, this::topologyChanged);
        advertiser = new Advertiser(context, links, flooding, settings.routers().floodThreshold());
        var services = new EdgeServices();
        signalling = new Signalling(
                context, config.id(), settings, links, forwarder, new Detours(database, config.id()), services);
        marking = new Marking(context, links, forwarder);
        probing = new Probing(
                context, links, forwarder, settings.core().pathCost(), services);
        edge = new EdgeController(
                edgeContext,
                config.id(),
                settings,
                config.plugs(),
                tariff,
                config.detailedProbes(),
                database,
                services);
        server = new ServerSession(edgeContext, edge, flooding);
        var premises = new Premises(config.id(), links, database, edge);
        guests = config.plugs().agents().stream()
                .map(plug -> new Guest(edgeContext, plug, premises))
                .toList();
        acceptance = new Alarm(context, this::sendAccepted);
    }

    void start(Health atBoot) {
        forwarder.reportLoadTo((port, bps, elasticBps, lsps) ->
                links.controller(port).measure(context.nowMicros(), bps, elasticBps, lsps));
        signalling.start();
        for (int port = 0; port < adjacencies.size(); port++) {
            adjacencies.get(port).start(atBoot.ports().get(port).carrier());
        }
        setHealth(atBoot);
        advertiser.start();
        guests.forEach(guest -> edgeContext.pass(guest::start));
        openEdgeWhenSettled(context.nowMicros() + SETTLE_LIMIT_MICROS);
    }

    void stop() {
        lifetime.end();
    }

    /** A host's offer is the one packet that is never lost. */
    void receive(int port, Packet packet) {
        if (context.isOpen()) {
            dispatch(port, packet);
        } else if (packet.hasOffer()) {
            context.pass(() -> dispatch(port, packet));
        } else {
            context.offer(() -> dispatch(port, packet));
        }
    }

    /** A frozen control plane learns of the rest when it thaws. */
    void setHealth(Health next) {
        context.setOpen(!next.frozen());
        context.pass(() -> {
            Health before = health;
            health = next;
            for (int port = 0; port < adjacencies.size(); port++) {
                if (!next.ports().get(port).equals(before.ports().get(port))) {
                    adapt(port, before.ports().get(port), next.ports().get(port));
                }
            }
            edgeContext.setOpen(!next.edgeDown());
        });
    }

    private void adapt(int port, Health.OfPort before, Health.OfPort now) {
        if (now.carrier() != before.carrier()) {
            adjacencies.get(port).setCarrier(now.carrier());
        }
        Port.Outgoing link = links.port(port).outgoing();
        if (link != null) {
            links.controller(port).impair(now.controllerDown(), now.bias());
            if (now.capacityShare() != before.capacityShare()) {
                links.controller(port).account().resize(now.capacityBps(link));
                signalling.shed(port);
                advertiser.adjacencyChanged();
            }
        }
    }

    private void dispatch(int port, Packet packet) {
        if (packet.hasHello()) {
            adjacencies.get(port).receive(packet.getHello());
            return;
        }
        if (port >= 0 && !adjacencies.get(port).admits(packet)) {
            return;
        }
        switch (packet.getBodyCase()) {
            case FLOOD -> flooding.receive(port, packet.getFlood());
            case BUNDLE -> signalling.receive(port, packet.getBundle());
            case PROBES -> probing.receiveProbes(port, packet.getProbes());
            case PROBE_REPLIES -> probing.receiveReplies(port, packet.getProbeReplies());
            case MARKS -> marking.receive(port, packet.getMarks());
            case HOST_MARKS -> marking.receive(port, packet.getHostMarks());
            case DIRECTIVE -> {
                if (edgeContext.isOpen()) {
                    server.receive(packet.getDirective());
                }
            }
            case AGENT -> edgeContext.offer(() -> guests.forEach(guest -> guest.receive(port, packet.getAgent())));
            case OFFER -> edgeContext.pass(() -> request(packet.getOffer()));
            default -> throw new IllegalArgumentException("a router takes no " + packet.getBodyCase());
        }
    }

    @Override
    public void adjacencyUp(int port) {
        Adjacency adjacency = adjacencies.get(port);
        long timeoutMicros = links.port(port).retransmitMicros();
        flooding.addNeighbor(port, timeoutMicros, adjacency::send);
        signalling.adjacencyUp(port, timeoutMicros);
        announce(port, true);
    }

    @Override
    public void adjacencyDown(int port) {
        flooding.removeNeighbor(port);
        signalling.adjacencyDown(port);
        announce(port, false);
    }

    List<Advertisement> advertisements() {
        return List.copyOf(database.advertisements());
    }

    @Override
    public void carrierLost() {
        advertiser.adjacencyChanged();
    }

    void addTo(Meters.Builder meters) {
        meters.setLsps(edge.lspCounts()).setFrozen(!context.isOpen());
        for (int port = 0; port < adjacencies.size(); port++) {
            if (adjacencies.get(port).isUp()) {
                meters.getPortsBuilder(port).setNeighbor(adjacencies.get(port).neighbor());
            }
        }
        links.sendingPorts()
                .forEach(port -> meters.getPortsBuilder(port)
                        .setReservedBps(links.controller(port).account().reservedBps()));
    }

    void addTo(RouterState.Builder state) {
        signalling.addTo(state);
        state.addAllLsps(edge.statistics()).addAllExposedDemands(edge.exposedDemands());
    }

    private void announce(int port, boolean up) {
        guests.forEach(guest -> guest.neighborChanged(port, up));
        advertiser.adjacencyChanged();
        context.notice(Notice.newBuilder()
                .setAdjacency(AdjacencyChange.newBuilder().setPort(port).setUp(up)));
    }

    private void request(Offer offer) {
        for (int i = 0; i < offer.getDemandCount(); i++) {
            DemandTerms terms = i < offer.getTermsCount() ? offer.getTerms(i) : DemandTerms.getDefaultInstance();
            int tag = i < offer.getTagsCount() ? offer.getTags(i) : Tag.PLAIN;
            edge.request(offer.getDemand(i), offer.getEgress(i), offer.getBps(i), terms, tag);
        }
        offer.getCallsList().forEach(edge::call);
        server.demandsChanged();
    }

    private void topologyChanged(TeDatabase.Change change) {
        if (change != TeDatabase.Change.NONE) {
            signalling.reviewProtection();
        }
        if (change == TeDatabase.Change.GROWN) {
            grown = true;
            edgeContext.pass(edge::networkGrew);
        }
    }

    private void openEdgeWhenSettled(long deadlineMicros) {
        grown = false;
        context.after(SETTLE_MICROS + context.random().nextLong(SETTLE_MICROS), () -> {
            boolean settled = !grown && database.isConsistent();
            if (settled || context.nowMicros() >= deadlineMicros) {
                edgeContext.pass(edge::open);
            } else {
                openEdgeWhenSettled(deadlineMicros);
            }
        });
    }

    private void sendAccepted() {
        context.send(
                Port.HOST,
                Packet.newBuilder()
                        .setAccept(Accept.newBuilder().addAllDemand(accepted))
                        .build());
        accepted.clear();
    }

    /** What passes between the router and its edge controller. */
    private final class EdgeServices implements HeadEnd, LspListener, Probing.Sink {
        @Override
        public void established(int label) {
            edgeContext.pass(() -> edge.established(label));
        }

        @Override
        public void failed(int label, PathError error) {
            edgeContext.pass(() -> edge.failed(label, error));
        }

        @Override
        public void repaired(int label, PathError error) {
            edgeContext.pass(() -> edge.repaired(label, error));
        }

        @Override
        public void probed(int label, ProbeResult result) {
            if (edgeContext.isOpen()) {
                edge.probed(label, result.times(health.edgeBias()));
            }
        }

        @Override
        public int signal(int demand, int generation, Route route, long reservedBps, Grade grade, boolean displaced) {
            return signalling.originate(demand, generation, route, reservedBps, grade, displaced);
        }

        @Override
        public long measuredBps(int demand) {
            return forwarder.ingress().bpsOf(demand);
        }

        @Override
        public void grant(Grant grant) {
            context.send(
                    Port.HOST,
                    Packet.newBuilder()
                            .setAccept(Accept.newBuilder().addGrants(grant))
                            .build());
        }

        @Override
        public void consultServer() {
            server.ask();
        }

        @Override
        public void tear(int label) {
            signalling.tear(label);
        }

        @Override
        public void probe(int label, int sequence, @Nullable ProbeDetail detail) {
            probing.launch(label, sequence, detail);
        }

        @Override
        public void advise(Feedback feedback) {
            context.send(Port.HOST, Packet.newBuilder().setFeedback(feedback).build());
        }

        @Override
        public void forward(int demand, int[] labels, Split split) {
            forwarder.ingress().forward(demand, labels, split);
        }

        @Override
        public void discard(int demand, boolean unserved) {
            forwarder.ingress().discard(demand, unserved);
        }

        @Override
        public void accept(int demand) {
            accepted.add(demand);
            acceptance.ringOnBeat();
        }
    }
}
