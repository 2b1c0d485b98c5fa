package biplane.routing.plugin;

import biplane.api.TeMethod;
import biplane.model.Plan;
import biplane.model.plugin.PluginException;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.online.PolicyEnforcement;
import biplane.routing.transport.TransportPlanner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plug-in's {@link TeMethod} as a routing method, and validates its answers. One instance of the plug-in is
 * reused from solve to solve, and is replaced after a solve fails.
 */
public final class PluginMethod implements Method {
    private final Supplier<TeMethod> factory;
    private final Function<Problem, TeProblemAdapter> adapterFactory;
    private @Nullable TeMethod instance;

    public PluginMethod(Supplier<TeMethod> factory, Function<Problem, TeProblemAdapter> adapterFactory) {
        this.factory = factory;
        this.adapterFactory = adapterFactory;
    }

    /** Throws a {@link PluginException} if the plug-in throws or returns an invalid plan. */
    @Override
    public Plan solve(Problem problem) {
        if (problem.hasCandidates() || problem.settings().te().edgeBased()) {
            throw new UnplannableException(
                    "a plug-in's method finds its own paths; leave out --candidates, --routes and --edge-based");
        }
        return TransportPlanner.solve(problem, traits(), this::solveWithinPolicy);
    }

    private Plan solveWithinPolicy(Problem problem) {
        TeProblemAdapter adapter = adapterFactory.apply(problem);
        TeMethod earlier = instance;
        instance = null;
        Plan proposed = PluginException.wrapFailures(() -> {
            TeMethod method = earlier == null ? factory.get() : earlier;
            Plan plan = adapter.toCheckedPlan(method.route(adapter));
            instance = method;
            return plan;
        });
        return PolicyEnforcement.enforce(problem, proposed);
    }
}
