package biplane.edge;

import biplane.model.settings.EdgeSettings;
import biplane.model.settings.PlacementRule;

import biplane.model.Leg;
import biplane.model.Units;
import biplane.model.agent.Context;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The requests that wait for the TE server's advice on where to go (RFC 5440 §4.2.3), and the advice once it has come. */
final class Referrals {
    /** After this long a head end decides for itself. */
    private static final long PATIENCE_MICROS = 5 * Units.SECOND;

    private static final class Referral {
        boolean waiting = true;
        List<Leg> advice = List.of();
        Runnable done = () -> {};
    }

    private final Context context;
    private final boolean wanted;
    private final HeadEnd router;
    private final Consumer<PathSet> review;
    private final Map<PathSet, Referral> open = new LinkedHashMap<>();
    private boolean serverPresent;

    Referrals(Context context, EdgeSettings settings, HeadEnd router, Consumer<PathSet> review) {
        this.context = context;
        this.router = router;
        this.review = review;
        wanted = settings.placement() == PlacementRule.SERVER;
    }

    void setServerPresent(boolean present) {
        serverPresent = present;
        if (!present) {
            open.forEach(this::endWait);
        }
    }

    /** Refers a new request, once, and says whether it must wait. */
    boolean holdsBack(PathSet set) {
        if (wanted && serverPresent && !open.containsKey(set)) {
            var referral = new Referral();
            open.put(set, referral);
            router.consultServer();
            context.after(PATIENCE_MICROS, () -> endWait(set, referral));
        }
        return isWaiting(set);
    }

    boolean isWaiting(PathSet set) {
        Referral referral = open.get(set);
        return referral != null && referral.waiting;
    }

    boolean isAsking() {
        return open.values().stream().anyMatch(referral -> referral.waiting);
    }

    /** Whether the server has answered, or has been given up on. */
    boolean isAnswered(PathSet set) {
        return open.containsKey(set) && !isWaiting(set);
    }

    /** Calls back when the request has been placed or refused. */
    void advise(PathSet set, List<Leg> advice, Runnable done) {
        conclude(set);
        var referral = new Referral();
        referral.advice = advice;
        referral.done = done;
        open.put(set, referral);
        endWait(set, referral);
    }

    /** Advice is tried once. If a link refuses it, the head end knows better. */
    List<Leg> takeAdvice(PathSet set) {
        Referral referral = open.get(set);
        if (referral == null) {
            return List.of();
        }
        List<Leg> advice = referral.advice;
        referral.advice = List.of();
        return advice;
    }

    void conclude(PathSet set) {
        Referral referral = open.remove(set);
        if (referral != null) {
            referral.done.run();
        }
    }

    private void endWait(PathSet set, Referral referral) {
        if (referral.waiting) {
            referral.waiting = false;
            review.accept(set);
        }
    }
}
