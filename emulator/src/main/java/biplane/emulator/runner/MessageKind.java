package biplane.emulator.runner;

import biplane.proto.Packet;
import biplane.proto.RoutedProbe;
import biplane.proto.RsvpBundle;
import biplane.proto.RsvpMessage;
import biplane.router.probe.ProbeBatch;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * The kinds of control message that a run counts. Messages that share a packet are counted separately. Users see the
 * constants' names in results, metrics and traces.
 */
public enum MessageKind {
    HELLO,
    ADVERTISEMENT,
    ADVERTISEMENT_ACK,
    PATH,
    RESV,
    PATH_ERROR,
    PATH_TEAR,
    REFRESH,
    SIGNALLING_ACK,
    PROBE,
    PROBE_REPLY,
    TE_DIRECTIVE,
    TE_REPORT,
    MARK,
    ECHO,
    FEEDBACK,
    AGENT;

    /**
     * The flooding and RSVP-TE messages that a change triggers, as opposed to periodic messages. This is a range, so
     * the order of the constants matters.
     */
    public static final Set<MessageKind> TRIGGERED_BY_CHANGE =
            Collections.unmodifiableSet(EnumSet.range(ADVERTISEMENT, PATH_TEAR));

    /** Returns the name of this kind in results, metrics and traces. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static boolean changesLsps(RsvpBundle bundle) {
        for (RsvpMessage message : bundle.getSignalsList()) {
            if (of(message) != REFRESH) {
                return true;
            }
        }
        return false;
    }

    /** Adds the messages in a packet to an array of counts that is indexed by ordinal. */
    @SuppressWarnings("EnumOrdinal")
    static void count(Packet packet, long[] counts) {
        switch (packet.getBodyCase()) {
            case HELLO -> counts[HELLO.ordinal()]++;
            case FLOOD -> {
                counts[ADVERTISEMENT.ordinal()] += packet.getFlood().getAdvertisementsCount();
                counts[ADVERTISEMENT_ACK.ordinal()] += packet.getFlood().getAckedRouterCount();
            }
            case BUNDLE -> {
                counts[SIGNALLING_ACK.ordinal()] += packet.getBundle().getSequence() == 0 ? 1 : 0;
                packet.getBundle()
                        .getSignalsList()
                        .forEach(message -> counts[of(message).ordinal()]++);
            }
            case PROBES -> counts[PROBE.ordinal()] += ProbeBatch.countIn(packet.getProbes());
            case PROBE_REPLIES -> counts[PROBE_REPLY.ordinal()] += ProbeBatch.countIn(packet.getProbeReplies());
            case DIRECTIVE -> counts[TE_DIRECTIVE.ordinal()]++;
            case REPORT -> counts[TE_REPORT.ordinal()]++;
            case MARKS -> {
                counts[MARK.ordinal()] += packet.getMarks().getOutwardCount();
                counts[ECHO.ordinal()] += packet.getMarks().getEchoesCount();
            }
            case ROUTED_PROBES ->
                packet.getRoutedProbes()
                        .getProbesList()
                        .forEach(probe -> counts[of(probe).ordinal()]++);
            case FEEDBACK -> counts[FEEDBACK.ordinal()] += packet.getFeedback().getDemandCount();
            case AGENT -> counts[AGENT.ordinal()]++;
            case TRAFFIC, OFFER, ACCEPT, SOLICIT, HOST_MARKS, BODY_NOT_SET -> {}
        }
    }

    public static MessageKind of(RoutedProbe probe) {
        if (probe.hasMark()) {
            return probe.getReturning() ? ECHO : MARK;
        }
        return probe.getReturning() ? PROBE_REPLY : PROBE;
    }

    public static MessageKind of(RsvpMessage message) {
        return switch (message.getKindCase()) {
            case PATH -> PATH;
            case RESV -> RESV;
            case PATH_ERROR -> PATH_ERROR;
            case PATH_TEAR -> PATH_TEAR;
            case REFRESH -> REFRESH;
            case TUNNELLED -> of(message.getTunnelled());
            case KIND_NOT_SET -> throw new IllegalArgumentException("an RSVP-TE message has no type");
        };
    }
}
