package biplane.edge;

import biplane.model.settings.PathActivation;

import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.model.settings.Settings;
import biplane.proto.Feedback;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** The two bits that an edge sends each round to its elastic sources (Bagula 2002, §4.4.2 and §5.2.2). */
final class Advice {
    /** A path that is promised and does not help must not keep congestion from a source for ever. */
    private static final int MOST_SHIELDED_ROUNDS = 3;

    private final Context context;
    private final Settings settings;
    private final HeadEnd router;

    Advice(Context context, Settings settings, HeadEnd router) {
        this.context = context;
        this.settings = settings;
        this.router = router;
    }

    /** A source whose set is congested hears nothing, and so holds its rate, while the edge still finds it relief. */
    void send(Collection<PathSet> sets, long freshMicros, Predicate<PathSet> findsRelief) {
        var feedback = Feedback.newBuilder();
        for (PathSet set : sets) {
            if (!set.isElastic() || !set.isFreshSince(freshMicros)) {
                continue;
            }
            List<Lsp> active = set.active();
            double hottest = active.stream().mapToDouble(Lsp::utilization).max().orElseThrow();
            if (hottest <= 1 && !isCongested(active)) {
                set.shieldedRounds = 0;
                feedback.addDemand(set.demand)
                        .addDecrease(false)
                        .addFast(hottest <= settings.users().trigger());
            } else if (set.shieldedRounds < MOST_SHIELDED_ROUNDS && findsRelief.test(set)) {
                set.shieldedRounds++;
            } else {
                context.count(Tally.CONGESTION_SIGNALS);
                feedback.addDemand(set.demand)
                        .addDecrease(true)
                        .addFast(hottest > settings.edge().fastAbove());
            }
        }
        if (feedback.getDemandCount() > 0) {
            router.advise(feedback.build());
        }
    }

    /** When half of the paths are, as in §5.2.2; or all of them, if that is what calls for a new path. */
    private boolean isCongested(List<Lsp> active) {
        boolean byAll = settings.edge().activation() == PathActivation.PSU;
        return Authority.ALONE
                .pressure(active, settings.edge())
                .callsForPath(byAll ? PathActivation.PSU : PathActivation.PST, 0);
    }
}
