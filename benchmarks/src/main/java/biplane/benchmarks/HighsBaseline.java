package biplane.benchmarks;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.scenario.Scenario;
import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The baseline against which {@code min-max} is timed. It solves both steps with HiGHS, as the textbook link-flow
 * linear programme with a flow variable for each ingress on each link.
 */
final class HighsBaseline {
    /**
     * The lowest maximum link utilisation (MLU), and the solver's total time to find it and then to minimise the total
     * flow at that MLU.
     */
    record BaselineSolution(double peak, double seconds) {}

    /** The interior-point method is faster up to about this many routers, and the dual simplex method beyond. */
    private static final int MAX_ROUTERS_FOR_INTERIOR_POINT = 200;

    private HighsBaseline() {}

    static BaselineSolution solve(Scenario scenario) throws BenchmarkEnvironment.MeasurementException {
        Loader.loadNativeLibraries();
        Network network = scenario.network();
        int routers = network.routers().size();
        double unitMbps = network.links().stream()
                        .mapToDouble(Link::capacityMbps)
                        .average()
                        .orElseThrow()
                / 100;
        MPSolver solver = MPSolver.createSolver("HIGHS_LP");
        solver.setSolverSpecificParametersAsString(
                "output_flag=false\nsolver=" + (routers <= MAX_ROUTERS_FOR_INTERIOR_POINT ? "ipm" : "simplex"));

        double[][] netSupply = new double[routers][routers];
        for (Demand demand : scenario.demands()) {
            netSupply[demand.from()][demand.from()] += demand.mbps() / unitMbps;
            netSupply[demand.from()][demand.to()] -= demand.mbps() / unitMbps;
        }
        MPVariable peak = solver.makeNumVar(0, MPSolver.infinity(), "");
        List<MPConstraint> capacityConstraints = new ArrayList<>();
        for (Link link : network.links()) {
            MPConstraint capacityConstraint = solver.makeConstraint(-MPSolver.infinity(), 0);
            capacityConstraint.setCoefficient(peak, -link.capacityMbps() / unitMbps);
            capacityConstraints.add(capacityConstraint);
        }
        List<MPVariable> flows = new ArrayList<>();
        for (double[] ofIngress : netSupply) {
            List<MPConstraint> flowConservation = Arrays.stream(ofIngress)
                    .mapToObj(leaving -> solver.makeConstraint(leaving, leaving))
                    .toList();
            for (int link = 0; link < capacityConstraints.size(); link++) {
                MPVariable flow = solver.makeNumVar(0, MPSolver.infinity(), "");
                flowConservation.get(network.link(link).from()).setCoefficient(flow, 1);
                flowConservation.get(network.link(link).to()).setCoefficient(flow, -1);
                capacityConstraints.get(link).setCoefficient(flow, 1);
                flows.add(flow);
            }
        }

        solver.objective().setCoefficient(peak, 1);
        double seconds = secondsToSolve(solver);
        double minPeak = peak.solutionValue();
        peak.setBounds(minPeak * (1 + 1e-7), minPeak * (1 + 1e-7));
        solver.objective().clear();
        flows.forEach(flow -> solver.objective().setCoefficient(flow, 1));
        seconds += secondsToSolve(solver);
        solver.delete();
        return new BaselineSolution(minPeak, seconds);
    }

    private static double secondsToSolve(MPSolver solver) throws BenchmarkEnvironment.MeasurementException {
        long startNanos = System.nanoTime();
        MPSolver.ResultStatus status = solver.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new BenchmarkEnvironment.MeasurementException("HiGHS found no optimum; its status is " + status);
        }
        return BenchmarkEnvironment.secondsSince(startNanos);
    }
}
