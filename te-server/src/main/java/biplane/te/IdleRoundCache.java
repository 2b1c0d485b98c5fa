package biplane.te;

import biplane.routing.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the last round in which {@code min-max} found nothing to do. A steady network poses the same problem in every
 * round, and need not be solved again. Only one round plans at a time, so the cache needs no lock.
 */
final class IdleRoundCache {
    private @Nullable Problem problem;
    private @Nullable RerouteProposal proposal;

    Optional<RerouteProposal> find(Problem next) {
        return next.equals(problem) ? Optional.ofNullable(proposal) : Optional.empty();
    }

    void remember(Problem solved, RerouteProposal outcome) {
        problem = solved;
        proposal = outcome;
    }
}
