package biplane.routing;

import biplane.model.MethodTrait;
import java.util.Set;

import biplane.model.Plan;

/** A way to route demands. Unless a time limit cuts it short, the same problem gives the same plan. */
@FunctionalInterface
public interface Method {
    /**
     * Routes the demands within their constraints. One that has no such path, or no traffic, gets no flows, and the
     * plan has a reason for each that it does not carry whole.
     *
     * @throws UnplannableException if the method cannot honour something that the problem asks for
     */
    Plan solve(Problem problem);

    /**
     * The same method for one caller's series of problems, solved one at a time. It may start each from its solution to
     * the last, so its plans keep every guarantee but depend on those before.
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
