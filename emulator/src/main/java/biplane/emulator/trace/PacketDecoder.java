package biplane.emulator.trace;

import biplane.edge.tunnel.ProbeResult;
import biplane.emulator.runner.MessageKind;
import biplane.model.HashSpace;
import biplane.model.Sid;
import biplane.proto.AdvertisedLink;
import biplane.proto.CongestionMarks;
import biplane.proto.EdgeFeedback;
import biplane.proto.LinkStateUpdate;
import biplane.proto.Packet;
import biplane.proto.PathMessage;
import biplane.proto.Probes;
import biplane.proto.RoutedProbe;
import biplane.proto.RoutedRates;
import biplane.proto.RsvpBundle;
import biplane.proto.RsvpMessage;
import biplane.proto.StackedRate;
import biplane.proto.TeLsa;
import biplane.proto.TraceHeader;
import biplane.proto.TraceRecord;
import biplane.proto.TrafficRates;
import biplane.proto.TunnelDescription;
import biplane.router.probe.ProbeBatch;
import com.google.protobuf.MessageOrBuilder;
import com.google.protobuf.TextFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * Decodes traced packets into readable messages. The decoder learns from RSVP-TE Path and Resv messages which LSP each
 * label belongs to.
 */
final class PacketDecoder {
    private static final String UNKNOWN = "";

    private record LabelAtRouter(int router, int label) {}

    private final TraceHeader header;
    private final List<String> demands;
    private final Map<Long, String> lspById = new HashMap<>();
    private final Map<LabelAtRouter, String> lspByLabel = new HashMap<>();
    private final Map<String, Integer> lspCountByOwner = new HashMap<>();
    private final ProbeBatch probes = new ProbeBatch();
    private final List<TraceMessage> messages = new ArrayList<>();
    private TraceRecord record = TraceRecord.getDefaultInstance();

    PacketDecoder(TraceHeader header) {
        this.header = header;
        demands = new ArrayList<>(header.getDemandsList());
    }

    /** Returns the messages in one trace record. The list is reused, and is valid only until the next call. */
    List<TraceMessage> decode(TraceRecord next) {
        record = next;
        messages.clear();
        if (!next.getNewDemand().isEmpty()) {
            demands.add(next.getNewDemand());
        }
        Packet packet = next.getPacket();
        switch (packet.getBodyCase()) {
            case HELLO ->
                add(
                        MessageKind.HELLO.key(),
                        UNKNOWN,
                        fields(packet.getHello().toBuilder().clearRouter()));
            case FLOOD -> addFlooding(packet.getFlood());
            case BUNDLE -> addBundle(packet.getBundle());
            case PROBES -> addProbes(MessageKind.PROBE, packet.getProbes());
            case PROBE_REPLIES -> addProbes(MessageKind.PROBE_REPLY, packet.getProbeReplies());
            case DIRECTIVE ->
                addPceMessage(
                        MessageKind.TE_DIRECTIVE,
                        packet.getDirective().toBuilder().clearRequest(),
                        packet.getDirective().getRequest().getUpdatesList());
            case REPORT ->
                addPceMessage(
                        MessageKind.TE_REPORT,
                        packet.getReport().toBuilder().clearDemands(),
                        packet.getReport().getDemandsList());
            case MARKS -> addMarks(packet.getMarks(), MessageKind.MARK.key(), MessageKind.ECHO.key());
            case HOST_MARKS -> addMarks(packet.getHostMarks(), "host_mark", "host_echo");
            case ROUTED_PROBES -> packet.getRoutedProbes().getProbesList().forEach(this::addRoutedProbe);
            case FEEDBACK -> addFeedback(packet.getFeedback());
            case TRAFFIC -> addTraffic(packet.getTraffic());
            case OFFER -> {
                for (int i = 0; i < packet.getOffer().getDemandCount(); i++) {
                    add(
                            "offer",
                            demands.get(packet.getOffer().getDemand(i)),
                            rate(packet.getOffer().getBps(i)));
                }
                packet.getOffer()
                        .getCallsList()
                        .forEach(call ->
                                add("offer", demands.get(call.getDemand()), call.getConnections() + " connections"));
            }
            case ACCEPT -> {
                packet.getAccept().getDemandList().forEach(demand -> add("accept", demands.get(demand), ""));
                packet.getAccept()
                        .getGrantsList()
                        .forEach(grant ->
                                add("accept", demands.get(grant.getDemand()), grant.getConnections() + " connections"));
            }
            case BODY_NOT_SET -> {}
            default ->
                add(
                        packet.getBodyCase().name().toLowerCase(Locale.ROOT),
                        UNKNOWN,
                        fields(packet.toBuilder().clearAdjacency()));
        }
        return messages;
    }

    private void addFlooding(LinkStateUpdate flood) {
        for (TeLsa lsa : flood.getAdvertisementsList()) {
            add(
                    MessageKind.ADVERTISEMENT.key(),
                    UNKNOWN,
                    header.getRouters(lsa.getRouter()) + " #" + lsa.getSequence() + ", links "
                            + links(lsa.getLinksList().stream()
                                    .map(AdvertisedLink::getLink)
                                    .toList()));
        }
        for (int i = 0; i < flood.getAckedRouterCount(); i++) {
            add(
                    MessageKind.ADVERTISEMENT_ACK.key(),
                    UNKNOWN,
                    header.getRouters(flood.getAckedRouter(i)) + " #" + flood.getAckedSequence(i));
        }
    }

    private void addBundle(RsvpBundle bundle) {
        if (bundle.getSequence() == 0) {
            add(MessageKind.SIGNALLING_ACK.key(), UNKNOWN, "up to " + bundle.getAcked());
        }
        for (RsvpMessage outer : bundle.getSignalsList()) {
            RsvpMessage message = outer.hasTunnelled() ? outer.getTunnelled() : outer;
            learnLspNames(message);
            add(
                    MessageKind.of(message).key(),
                    isSummaryRefresh(message) ? UNKNOWN : lspById.getOrDefault(message.getLsp(), UNKNOWN),
                    (detail(message) + (outer.hasTunnelled() ? " through " + lspById.get(outer.getLsp()) : ""))
                            .strip());
        }
    }

    private void learnLspNames(RsvpMessage message) {
        if (message.hasPath()) {
            PathMessage path = message.getPath();
            String name = lspById.computeIfAbsent(message.getLsp(), id -> {
                String owner = path.getBypass()
                        ? "bypass@" + header.getRouters(record.getFrom())
                        : demands.get(path.getDemand());
                return owner + "/" + lspCountByOwner.merge(owner, 1, Integer::sum);
            });
            lspByLabel.put(new LabelAtRouter(record.getFrom(), path.getPreviousLabel()), name);
        } else if (message.hasResv()) {
            lspByLabel.put(
                    new LabelAtRouter(record.getFrom(), message.getResv().getLabel()),
                    lspById.getOrDefault(message.getLsp(), UNKNOWN));
        }
    }

    private String detail(RsvpMessage message) {
        return switch (message.getKindCase()) {
            case PATH ->
                rate(message.getPath().getBps())
                        + (message.getPath().getRouteCount() == 0
                                ? ""
                                : ", then " + links(message.getPath().getRouteList()));
            case RESV -> "label " + message.getResv().getLabel();
            case PATH_ERROR ->
                message.getPathError().getCause().name().toLowerCase(Locale.ROOT) + " at "
                        + header.getLinks(message.getPathError().getLink());
            case REFRESH -> isSummaryRefresh(message) ? refreshedLsps(message) : "";
            default -> "";
        };
    }

    /** Returns whether a message refreshes a list of LSPs (RFC 2961 §5), and so belongs to no single LSP. */
    private static boolean isSummaryRefresh(RsvpMessage message) {
        return message.getRefresh().getPathsCount() + message.getRefresh().getReservationsCount() > 0;
    }

    private static String refreshedLsps(RsvpMessage message) {
        int count = message.getRefresh().getPathsCount() + message.getRefresh().getReservationsCount();
        return count + (count == 1 ? " LSP" : " LSPs");
    }

    private void addProbes(MessageKind kind, Probes batch) {
        probes.load(batch);
        for (int i = 0; i < probes.size(); i++) {
            ProbeResult probe = probes.probe(i);
            add(
                    kind.key(),
                    lspAtReceiver(probes.label(i)),
                    "#" + probe.sequence() + ", utilisation " + probe.utilization() + ", cost " + probe.cost());
        }
    }

    private void addMarks(CongestionMarks marks, String markType, String echoType) {
        marks.getOutwardList()
                .forEach(mark -> add(markType, demands.get(mark.getDemand()), "price " + (float) mark.getPrice()));
        marks.getEchoesList()
                .forEach(echo -> add(echoType, demands.get(echo.getDemand()), "price " + (float) echo.getPrice()));
    }

    private void addFeedback(EdgeFeedback feedback) {
        for (int i = 0; i < feedback.getDemandCount(); i++) {
            add(
                    MessageKind.FEEDBACK.key(),
                    demands.get(feedback.getDemand(i)),
                    (feedback.getFast(i) ? "fast " : "slow ") + (feedback.getDecrease(i) ? "decrease" : "increase"));
        }
    }

    private void addPceMessage(MessageKind kind, MessageOrBuilder heading, List<TunnelDescription> tunnels) {
        add(kind.key(), UNKNOWN, fields(heading));
        for (TunnelDescription tunnel : tunnels) {
            add(
                    "layout",
                    demands.get(tunnel.getDemand()),
                    tunnel.getLspsList().stream()
                            .map(lsp -> Math.round(100.0 * lsp.getSlots() / HashSpace.SLOTS) + "% by "
                                    + (lsp.getSegmentsCount() > 0
                                            ? segments(lsp.getSegmentsList())
                                            : links(lsp.getRouteList())))
                            .collect(Collectors.joining(", ")));
        }
    }

    private void addTraffic(TrafficRates traffic) {
        boolean fromHost = record.getFrom() >= header.getRoutersCount();
        for (int i = 0; i < traffic.getLabelCount(); i++) {
            add(
                    "traffic",
                    fromHost ? demands.get(traffic.getLabel(i)) : lspAtReceiver(traffic.getLabel(i)),
                    rate(traffic.getBps(i)));
        }
        RoutedRates routed = traffic.getRouted();
        for (int i = 0, first = 0; i < routed.getDemandCount(); first += routed.getDepth(i++)) {
            add(
                    "traffic",
                    demands.get(routed.getDemand(i)),
                    rate(routed.getBps(i)) + " by "
                            + segments(routed.getLabelsList().subList(first, first + routed.getDepth(i))) + ", TTL "
                            + routed.getTtl(i));
        }
        for (StackedRate stacked : traffic.getStackedList()) {
            add(
                    "traffic",
                    lspAtReceiver(stacked.getLabel()),
                    rate(stacked.getBps()) + " over label " + stacked.getInnerLabel());
        }
    }

    private String lspAtReceiver(int label) {
        return lspByLabel.getOrDefault(new LabelAtRouter(record.getTo(), label), UNKNOWN);
    }

    private void add(String type, String lsp, String detail) {
        OptionalLong arrival =
                record.hasArrivalMicros() ? OptionalLong.of(record.getArrivalMicros()) : OptionalLong.empty();
        messages.add(new TraceMessage(
                record.getSentMicros(), arrival, agent(record.getFrom()), agent(record.getTo()), type, lsp, detail));
    }

    private TraceMessage.TracedAgent agent(int address) {
        int routers = header.getRoutersCount();
        if (address == 2 * routers) {
            return new TraceMessage.TracedAgent(address, "TE server", "");
        }
        String router = header.getRouters(address < routers ? address : address - routers);
        return new TraceMessage.TracedAgent(address, address < routers ? router : "host of " + router, router);
    }

    private void addRoutedProbe(RoutedProbe probe) {
        add(
                MessageKind.of(probe).key(),
                demands.get(
                        probe.hasMark()
                                ? probe.getMark().getDemand()
                                : probe.getMeasurement().getDemand()),
                "by " + segments(probe.getLabelsList())
                        + (probe.hasMark()
                                ? ", price " + (float) probe.getMark().getPrice()
                                : ", utilisation " + probe.getMeasurement().getUtilization()));
    }

    private String segments(List<Integer> labels) {
        return labels.stream()
                .map(label -> Sid.isSignalled(label)
                        ? "label " + label
                        : Sid.isAdjacency(label)
                                ? "link " + header.getLinks(Sid.linkOf(label))
                                : header.getRouters(Sid.routerOf(label)))
                .collect(Collectors.joining(" > "));
    }

    private String links(List<Integer> links) {
        return links.stream().map(header::getLinks).collect(Collectors.joining(" "));
    }

    private static String rate(long bps) {
        return BigDecimal.valueOf(bps, 6).stripTrailingZeros().toPlainString() + " Mbit/s";
    }

    private static String fields(MessageOrBuilder message) {
        return TextFormat.printer()
                .emittingSingleLine(true)
                .printToString(message)
                .strip();
    }
}
