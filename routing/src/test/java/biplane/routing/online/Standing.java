package biplane.routing.online;

import biplane.model.settings.Settings;
import biplane.model.settings.TransitionSettings;

import biplane.model.ClassLimits;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.Service;
import biplane.routing.Audit;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A sketch with traffic in place, and the rules for changing it. */
final class Standing {
    final Sketch sketch;
    double gain = 1.02;
    double discount = Settings.DEFAULT.te().discount();
    ClassLimits limits = ClassLimits.NONE;
    TransitionSettings transition = Settings.DEFAULT.transition();
    private final List<List<Flow>> flows = new ArrayList<>();

    Standing(Sketch sketch) {
        this.sketch = sketch;
    }

    /** Some traffic on links, by their numbers. */
    static Flow on(double mbps, int... links) {
        return new Flow(Route.of(links), mbps);
    }

    static Service service(int classType, double penalty, boolean pinned) {
        return new Service(null, classType, false, null, penalty, pinned, null);
    }

    Standing demand(int from, int to, double mbps, Service service, Flow... inPlace) {
        sketch.demand(from, to, mbps).policy(policy -> policy.with(service));
        flows.add(List.of(inPlace));
        return this;
    }

    Standing request(int from, int to, double mbps, int priority, Flow... inPlace) {
        demand(from, to, mbps, Service.DEFAULT, inPlace).sketch.priority(priority);
        return this;
    }

    Plan solve(String method) {
        return solve(method, sketch.problem(), flows);
    }

    /** The plan for any problem under these rules, which is first held against the constraints. */
    Plan solve(String method, Problem problem, List<List<Flow>> inPlace) {
        Settings rules = problem.settings().with(limits).with(transition).with("te.discount", discount).with("te.min_gain", gain);
        return Audit.of(problem, Methods.named(method).solve(problem.withSettings(rules).withCurrentFlows(inPlace)));
    }

    /** The traffic of each demand that a plan has on other paths. */
    double[] movedMbps(Plan plan) {
        return movedMbps(flows, plan);
    }

    static double[] movedMbps(List<List<Flow>> before, Plan plan) {
        double[] moved = new double[before.size()];
        Arrays.setAll(moved, demand -> {
            List<Flow> now = plan.flows().get(demand);
            double staying = before.get(demand).stream()
                    .mapToDouble(old -> Math.min(
                            old.mbps(),
                            sum(now.stream().filter(flow -> flow.route().equals(old.route())))))
                    .sum();
            return Math.min(sum(before.get(demand).stream()), sum(now.stream())) - staying;
        });
        return moved;
    }

    static double[] servedMbps(Plan plan) {
        return plan.flows().stream().mapToDouble(own -> sum(own.stream())).toArray();
    }

    private static double sum(Stream<Flow> some) {
        return some.mapToDouble(Flow::mbps).sum();
    }
}
