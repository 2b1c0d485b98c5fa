package biplane.te;

import biplane.model.MethodTrait;
import biplane.routing.Method;
import java.util.Set;

/**
 * What the TE server uses a method for in a round. The goal decides which requests the method sees, and how its plan is
 * judged.
 */
enum RoundGoal {
    /**
     * Lowers the maximum link utilisation (MLU). The plan is followed if the MLU falls by a factor of
     * {@code te.min_gain}.
     */
    PEAK,
    /** Raises the network's efficiency. The method itself weighs the gain against the rerouting. */
    EFFICIENCY,
    /** Decides which demands are served. The plan is always followed. */
    ADMISSION,
    /** Answers waiting path requests (PCReq). The rest of the plan is ignored. */
    PATH_REQUESTS,
    /** Follows the method's own objective. The plan is followed once enough traffic can move onto its paths. */
    OTHER;

    static RoundGoal of(Method method) {
        Set<MethodTrait> traits = method.traits();
        if (traits.contains(MethodTrait.DECIDES_ADMISSION)) {
            return ADMISSION;
        } else if (traits.contains(MethodTrait.WEIGHS_REROUTING)) {
            return EFFICIENCY;
        }
        return traits.contains(MethodTrait.MINIMIZES_PEAK) ? PEAK : OTHER;
    }

    /** Returns whether the method must place the bandwidth that a demand has asked for and does not yet have. */
    boolean considers(DelegatedDemand demand) {
        return demand.requestedBps() > 0 && (this == ADMISSION || demand.refused() != (this == PATH_REQUESTS));
    }
}
