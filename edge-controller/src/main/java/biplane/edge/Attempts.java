package biplane.edge;

import biplane.model.settings.EdgeSettings;

import biplane.model.Leg;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.proto.PathError;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Signals the LSPs that a head end has chosen for itself, and cranks back when a link refuses one (RFC 4920). */
final class Attempts {
    /** After this many refusals in a row a demand takes it that there is no room. */
    static final int MAX_REFUSALS = 5;

    /** Other demands lose traffic while they wait, and so by default try again at once. */
    private static final long STRICT_BACK_OFF_MICROS = 20 * Units.MILLISECOND;

    private final Context context;
    private final @Nullable Long backOffMicros;
    private final Cspf cspf;
    private final MakeBeforeBreak rerouting;
    private final Consumer<PathSet> review;
    private final Runnable onChange;

    Attempts(
            Context context,
            EdgeSettings settings,
            Cspf cspf,
            MakeBeforeBreak rerouting,
            Consumer<PathSet> review,
            Runnable onChange) {
        this.context = context;
        this.cspf = cspf;
        this.rerouting = rerouting;
        this.review = review;
        this.onChange = onChange;
        backOffMicros = settings.backOffMicros();
    }

    /** The debits are refunded if a link refuses, and the demand is reviewed again whatever went wrong. */
    void begin(PathSet set, List<Leg> legs, Map<Route, Long> debits, Tally kind, Runnable onSuccess) {
        rerouting.begin(set, legs, kind, new MakeBeforeBreak.Outcome() {
            @Override
            public void switched(long clearedInMicros) {
                set.refusals = 0;
                onChange.run();
                onSuccess.run();
            }

            @Override
            public void abandoned(PathError error) {
                if (Cspf.isShortage(error)) {
                    context.count(Tally.CRANKBACKS);
                    set.refusals++;
                    cspf.refund(set, debits);
                    backOff(set);
                }
                review.accept(set);
            }
        });
    }

    /** Waits twice as long each time, and at random, so that two rivals do not meet again. */
    private void backOff(PathSet set) {
        long firstMicros = backOffMicros != null ? backOffMicros : set.isStrict() ? STRICT_BACK_OFF_MICROS : 0;
        if (firstMicros > 0) {
            long meanMicros = firstMicros << (Math.min(set.refusals, MAX_REFUSALS) - 1);
            set.backingOff = true;
            context.after(context.random().nextLong(2 * meanMicros), () -> {
                set.backingOff = false;
                review.accept(set);
            });
        }
    }
}
