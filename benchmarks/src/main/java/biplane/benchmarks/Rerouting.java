package biplane.benchmarks;

import biplane.model.settings.Settings;

import static java.util.Objects.requireNonNull;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Flow;
import biplane.model.Grade;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.scenario.Scenario;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.whatif.Case;
import biplane.te.ChangeSet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Measures the methods that start from what is in place, over a series of matrices. */
final class Rerouting {
    private static final double GAP = 0.001;

    /** A network, and its demands at one time after another. */
    private record Series(String name, Network network, List<List<Demand>> matrices) {}

    private Rerouting() {}

    /** From CSPF's placement, {@code min-reroute} follows the series. Each time that it moves, so does {@code min-max}. */
    static List<Figure> leastMoves(Bench bench) throws Exception {
        List<Figure> figures = new ArrayList<>();
        for (Series series : series(bench)) {
            for (double gain : new double[] {1.02, 1.1}) {
                figures.add(leastMoves(series, gain));
            }
        }
        return figures;
    }

    /** Three priorities share each matrix at four loads. Both methods start from what the baseline left of the last. */
    static List<Figure> strongestServed(Bench bench) throws Exception {
        List<Figure> figures = new ArrayList<>();
        for (Series series : series(bench)) {
            int cases = 0;
            int worse = 0;
            double[] mbps = new double[4];
            for (double scale : new double[] {1.5, 3, 6, 12}) {
                Plan last = null;
                for (List<Demand> matrix : series.matrices()) {
                    Problem problem = after(last, series, inThreePriorities(matrix, scale), 1);
                    Plan joint = Methods.named("ds-te").solve(problem);
                    last = Methods.named("preempt-reroute").solve(problem);
                    cases++;
                    worse += servedMbps(joint, 0) < servedMbps(last, 0) * (1 - 1e-6) ? 1 : 0;
                    mbps[0] += servedMbps(joint, 0);
                    mbps[1] += servedMbps(last, 0);
                    mbps[2] += servedMbps(joint, Grade.WEAKEST);
                    mbps[3] += servedMbps(last, Grade.WEAKEST);
                }
            }
            figures.add(Figure.of(
                            "%s: less of the strongest in %d of %d cases; %+.1f%% of it in all, and %+.1f%% of all traffic",
                            series.name(), worse, cases, 100 * (mbps[0] / mbps[1] - 1), 100 * (mbps[2] / mbps[3] - 1))
                    .against("never less", worse == 0));
        }
        return figures;
    }

    private static Figure leastMoves(Series series, double gain) {
        Plan last = Methods.named("cspf")
                .solve(after(null, series, series.matrices().get(0), gain));
        int missed = 0;
        var ours = new DoubleSummaryStatistics();
        double freshMbps = 0;
        double worst = 0;
        for (List<Demand> matrix : series.matrices()) {
            Problem problem = after(last, series, matrix, gain);
            last = Methods.named("min-reroute").solve(problem);
            var efficiency = requireNonNull(last.findings().efficiency());
            if (efficiency.best() >= gain * efficiency.before()) {
                double moved = ChangeSet.of(problem, last).movedMbps();
                double fresh = ChangeSet.of(problem, Methods.named("min-max").solve(problem))
                        .movedMbps();
                missed += efficiency.after() < gain * efficiency.before() * (1 - GAP) ? 1 : 0;
                ours.accept(moved);
                freshMbps += fresh;
                worst = Math.max(worst, moved / fresh);
            }
        }
        return Figure.of(
                        "%s, gain %s: reached %d of %d times, moving %.1f%% of what min-max moves, and %.1f%% at worst",
                        series.name(),
                        gain,
                        ours.getCount() - missed,
                        ours.getCount(),
                        100 * ours.getSum() / freshMbps,
                        100 * worst)
                .against("a third", ours.getCount() > 0 && missed == 0 && worst <= 1.0 / 3);
    }

    /** Geant2012 has one matrix, so each of its demands is drawn anew within 30%, twelve times. */
    private static List<Series> series(Bench bench) throws Exception {
        Scenario geant = bench.read(bench.file("Geant2012.graph"), bench.file("Geant2012.demands"), "load", "0.6");
        Scenario abilene = bench.read(
                bench.file("abilene-measured/links.csv"), bench.file("abilene-measured/demands.csv"), "load", "0.6");
        LongStream times = abilene.demands().stream()
                .flatMap(demand -> demand.timing().series().stream())
                .mapToLong(Demand.Step::atMicros)
                .filter(at -> at < abilene.durationMicros())
                .distinct()
                .sorted();
        return List.of(
                new Series(
                        "Geant2012",
                        geant.network(),
                        Case.variations(0.3, 12, 1).stream()
                                .map(change -> change.traffic().apply(geant.demands()))
                                .toList()),
                new Series(
                        "Abilene",
                        abilene.network(),
                        times.mapToObj(at -> abilene.demands().stream()
                                        .map(demand -> demand.at(demand.mbpsAt(at)))
                                        .toList())
                                .toList()));
    }

    /** Each demand keeps the split that the last plan gave it. */
    private static Problem after(@Nullable Plan last, Series series, List<Demand> demands, double gain) {
        List<List<Flow>> flows = last == null
                ? List.of()
                : IntStream.range(0, demands.size())
                        .mapToObj(i -> last.flows().get(i).stream()
                                .map(flow -> new Flow(
                                        flow.route(),
                                        flow.mbps()
                                                * demands.get(i).mbps()
                                                / last.demands().get(i).mbps()))
                                .filter(flow -> flow.mbps() > 0)
                                .toList())
                        .toList();
        return new Problem(series.network(), demands, Settings.DEFAULT.with("te.gap", GAP).with("te.min_gain", gain)).withCurrentFlows(flows);
    }

    private static List<Demand> inThreePriorities(List<Demand> matrix, double scale) {
        var random = new SplittableRandom(1);
        return matrix.stream()
                .map(demand -> demand.at(scale * demand.mbps())
                        .with(new Demand.Policy(null, 3 * random.nextInt(3), false, Constraints.NONE, Ends.FIXED)))
                .toList();
    }

    private static double servedMbps(Plan plan, int downToPriority) {
        return IntStream.range(0, plan.demands().size())
                .filter(i -> plan.demands().get(i).policy().priority() <= downToPriority)
                .mapToDouble(i -> plan.demands().get(i).mbps() - plan.unservedMbps(i))
                .sum();
    }
}
