package biplane.routing;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import java.util.Set;

/**
 * An algorithm that routes demands over a network. The same problem always gives the same plan, unless a time limit
 * stops the solve early.
 */
@FunctionalInterface
public interface Method {
    /**
     * Routes the demands within their constraints. A demand with no traffic, or with no path that meets its
     * constraints, gets no flows. The plan gives a reason for each demand that it does not carry in full.
     *
     * @throws UnplannableException if the method cannot honour something that the problem asks for
     */
    Plan solve(Problem problem);

    /**
     * Returns a version of this method for one caller that solves a series of problems, one at a time. That version may
     * warm-start each solve from the previous solution, so its plans keep every guarantee but depend on the earlier
     * problems.
     */
    default Method inSeries() {
        return this;
    }

    /** Returns the facts that the TE server and the command line need to know about this method. */
    default Set<MethodTrait> traits() {
        return Set.of();
    }

    /** Returns the same method with other traits, for a method that is a function and has no class to declare them. */
    default Method withTraits(Set<MethodTrait> traits) {
        Method method = this;
        return new Method() {
            @Override
            public Plan solve(Problem problem) {
                return method.solve(problem);
            }

            @Override
            public Method inSeries() {
                return method.inSeries().withTraits(traits);
            }

            @Override
            public Set<MethodTrait> traits() {
                return traits;
            }
        };
    }
}
