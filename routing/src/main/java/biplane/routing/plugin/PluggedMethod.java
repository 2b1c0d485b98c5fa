package biplane.routing.plugin;

import biplane.api.TeMethod;
import biplane.model.Plan;
import biplane.model.plugin.PluginException;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.online.Conformance;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plug-in's method, with its answers checked. It keeps one instance from solve to solve, until that fails. */
public final class PluggedMethod implements Method {
    private final Supplier<TeMethod> factory;
    private final Function<Problem, Brief> briefing;
    private @Nullable TeMethod kept;

    public PluggedMethod(Supplier<TeMethod> factory, Function<Problem, Brief> briefing) {
        this.factory = factory;
        this.briefing = briefing;
    }

    /** Throws a {@link PluginException} if the plug-in throws, or its plan breaks a rule. */
    @Override
    public Plan solve(Problem problem) {
        if (problem.listsCandidates() || problem.settings().te().edgeBased()) {
            throw new UnplannableException(
                    "a plug-in's method finds its own paths; leave out --candidates, --routes and --edge-based");
        }
        Brief brief = briefing.apply(problem);
        TeMethod earlier = kept;
        kept = null;
        Plan proposed = PluginException.contain(() -> {
            TeMethod method = earlier == null ? factory.get() : earlier;
            Plan plan = brief.plan(method.route(brief));
            kept = method;
            return plan;
        });
        return Conformance.of(problem, proposed);
    }
}
