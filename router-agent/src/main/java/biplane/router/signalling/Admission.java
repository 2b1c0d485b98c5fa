package biplane.router.signalling;

import biplane.model.settings.PreemptionMode;
import biplane.model.settings.PreemptionSettings;

import biplane.core.BandwidthAccount;
import biplane.model.Grade;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.proto.PathError;
import biplane.proto.PathSetup;
import biplane.proto.PathTear;
import biplane.proto.Signal;
import biplane.router.link.Links;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Decides who holds the bandwidth of a router's links: admission, preemption (RFC 3209 §4.7, RFC 5712) and shedding. */
final class Admission {
    private final Context context;
    private final PreemptionSettings preemption;
    private final Links links;
    private final Signalling signalling;

    Admission(Context context, PreemptionSettings preemption, Links links, Signalling signalling) {
        this.context = context;
        this.preemption = preemption;
        this.links = links;
        this.signalling = signalling;
    }

    static Grade gradeOf(PathSetup path) {
        return path.hasHoldPriority()
                ? new Grade(path.getSetupPriority(), path.getHoldPriority(), path.getClassType())
                : Grade.PLAIN;
    }

    static PathSetup.Builder graded(PathSetup.Builder path, Grade grade) {
        return grade.equals(Grade.PLAIN)
                ? path
                : path.setSetupPriority(grade.setup())
                        .setHoldPriority(grade.hold())
                        .setClassType(grade.classType());
    }

    /** Makes an LSP's reservation, at the cost of weaker ones if need be, and says whether it did. */
    boolean admit(int port, PathSetup path) {
        BandwidthAccount account = accountOf(port);
        Grade grade = gradeOf(path);
        if (account.admit(path.getDemand(), path.getGeneration(), path.getBps(), grade)) {
            return true;
        }
        Set<Integer> demands = account.victimsOf(path.getDemand(), path.getGeneration(), path.getBps(), grade);
        if (demands.isEmpty()) {
            context.count(Tally.REFUSALS);
            return false;
        }
        List<Hop> victims =
                holders(port).filter(hop -> demands.contains(hop.demand)).toList();
        victims.forEach(this::release);
        if (!account.admit(path.getDemand(), path.getGeneration(), path.getBps(), grade)) {
            throw new IllegalStateException("preemption freed too little");
        }
        for (int i = 0; i < victims.size(); i++) {
            context.count(Tally.PREEMPTIONS);
            if (path.getDisplaced()) {
                context.count(Tally.PREEMPTION_CASCADES);
            }
        }
        // A victim may begin here, and its edge controller may be in the middle of signalling the winner.
        context.after(0, () -> victims.forEach(this::evict));
        return true;
    }

    void release(Hop hop) {
        accountOf(hop.outPort()).release(hop.demand, hop.generation, hop.bps);
        hop.bps = 0;
    }

    /** Removes LSPs from a link that has shrunk until its reservations fit: the weakest first, and of those the newest. */
    void shed(int port) {
        List<Hop> byStrength = holders(port)
                .sorted(Comparator.comparingInt(hop -> hop.grade.hold()))
                .toList();
        for (int i = byStrength.size() - 1; i >= 0; i--) {
            Hop hop = byStrength.get(i);
            if (accountOf(port).availableBps(hop.grade.meek()) < 0) {
                remove(hop, signalling.errorOn(hop, PathError.Cause.NO_BANDWIDTH));
            }
        }
    }

    /** An error that says what a link has left for a grade. */
    PathError shortage(PathError.Cause cause, int port, Grade grade) {
        return PathError.newBuilder()
                .setCause(cause)
                .setLink(links.outgoing(port).link())
                .setFreeBps(Math.max(0, accountOf(port).availableBps(grade)))
                .build();
    }

    private void evict(Hop victim) {
        if (preemption.mode() != PreemptionMode.SOFT) {
            remove(victim, shortage(PathError.Cause.PREEMPTED, victim.outPort(), victim.grade));
        } else if (signalling.holds(victim)) {
            signalling.tellHeadEnd(victim, shortage(PathError.Cause.SOFT_PREEMPTED, victim.outPort(), victim.grade));
            context.after(preemption.graceMicros(), () -> expire(victim));
        }
    }

    private void expire(Hop victim) {
        if (signalling.holds(victim)) {
            context.count(Tally.PREEMPTION_TIMEOUTS);
            remove(victim, shortage(PathError.Cause.PREEMPTED, victim.outPort(), victim.grade));
        }
    }

    private void remove(Hop hop, PathError why) {
        if (signalling.holds(hop)) {
            signalling.sendDownstream(hop, Signal.newBuilder().setPathTear(PathTear.getDefaultInstance()));
            signalling.passBack(hop, why);
        }
    }

    private Stream<Hop> holders(int port) {
        return signalling.hops().stream().filter(hop -> hop.outPort() == port && hop.bps > 0);
    }

    private BandwidthAccount accountOf(int port) {
        return links.controller(port).account();
    }
}
