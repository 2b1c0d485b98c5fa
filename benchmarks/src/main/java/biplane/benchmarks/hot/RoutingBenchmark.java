package biplane.benchmarks.hot;

import biplane.model.Link;
import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.minmax.FirstOrderMinMax;
import biplane.routing.path.Graph;
import biplane.routing.path.ShortestPaths;
import biplane.routing.whatif.WhatIfCase;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of the shortest-path search and of {@code min-max}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class RoutingBenchmark {
    private final Problem problem = new Problem(SyntheticBackbone.network(), SyntheticBackbone.demands(), 0.001);
    private final List<Problem> perturbedProblems = WhatIfCase.variations(0.05, 8, 1).stream()
            .map(whatIfCase -> problem.withDemands(whatIfCase.trafficChange().apply(problem.demands())))
            .toList();
    private final ShortestPaths paths = new ShortestPaths(Graph.of(problem.network()));
    private final double[] metrics =
            problem.network().links().stream().mapToDouble(Link::metric).toArray();
    private final Method warmStartedMinMax = new FirstOrderMinMax().inSeries();
    private int iteration;

    @Benchmark
    public double shortestPathTree() {
        paths.searchFrom(iteration++ % problem.network().routers().size(), metrics);
        return paths.distanceTo(0);
    }

    @Benchmark
    public Plan minMaxFromCold() {
        return new FirstOrderMinMax().solve(problem);
    }

    @Benchmark
    public Plan minMaxAfterASmallChange() {
        return warmStartedMinMax.solve(perturbedProblems.get(iteration++ % perturbedProblems.size()));
    }
}
