package biplane.api;

import java.util.List;

/** A traffic-engineering algorithm that routes demands, for the TE server and for the {@code optimize} command. */
@FunctionalInterface
public interface TeMethod {
    /**
     * Returns flows on paths that the problem {@link TeProblem#allows allows}. A demand's flows must not sum to more
     * than its rate. A demand with no flow is unserved in an offline plan, and stays on its current paths in a run.
     */
    List<TeProblem.Flow> route(TeProblem problem);
}
