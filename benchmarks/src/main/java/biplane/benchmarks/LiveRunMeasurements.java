package biplane.benchmarks;

import biplane.model.Network;
import biplane.model.scenario.Scenario;
import biplane.routing.Methods;
import biplane.routing.Problem;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures live runs ({@code run}) on three processes. */
final class LiveRunMeasurements {
    private LiveRunMeasurements() {}

    static List<MeasuredFigure> measureLag(BenchmarkEnvironment environment) throws Exception {
        BenchmarkEnvironment.TimedOutput output = environment.run(
                environment.commandOn("Cogentco", "run", "--processes", "3", "--duration", "5m", "--json"));
        JsonNode run = output.json();
        long lost = run.at("/totals/adjacencies_lost").asLong();
        double lag = run.path("max_lag_s").asDouble();
        return List.of(MeasuredFigure.of(
                        "Cogentco for 300 s: took %.0f s, lagged real time by at most %.2f s,"
                                + " lost %d adjacencies; MLU %.4f, optimum %.4f",
                        output.seconds(),
                        lag,
                        lost,
                        run.path("max_utilization").asDouble(),
                        run.path("optimum").asDouble())
                .withTarget("no adjacency lost, and a lag below half the dead interval", lost == 0 && lag < 2));
    }

    /**
     * Compares a live run with {@code sim} on one scenario. After the TE server's first round, the scenario fails the
     * busiest link whose two routers each have at least three links.
     */
    static List<MeasuredFigure> compareWithSim(BenchmarkEnvironment environment) throws Exception {
        Scenario scenario = environment.loadRepetita("Geant2012", "1s");
        Network network = scenario.network();
        double[] loads = Methods.named("min-max")
                .solve(new Problem(network, scenario.demands(), 0.001))
                .loadsMbps();
        int failing = IntStream.range(0, loads.length)
                .filter(link -> degree(network, network.link(link).from()) > 2
                        && degree(network, network.link(link).to()) > 2)
                .boxed()
                .max(Comparator.comparingDouble(link -> loads[link]))
                .orElseThrow();
        String events = "events=[{at: 45s, do: link-down, link: "
                + network.link(failing).id() + "}]";
        String[] flags = {"--scale", "0.7", "--duration", "70s", "--set", events, "--json"};
        JsonNode virtual = environment
                .run(environment.commandOn("Geant2012", "sim", flags))
                .json();
        List<String> command = new ArrayList<>(environment.commandOn("Geant2012", "run", flags));
        command.add("--processes=3");
        JsonNode live = environment.run(command).json();

        List<String> fields = new ArrayList<>(List.of("/max_utilization", "/totals/lost_mbit", "/totals/reroutes"));
        Stream.of("detected_s", "restored_s", "recovered_s", "settled_s")
                .forEach(time -> fields.add("/events/0/" + time));
        virtual.at("/totals/messages").fieldNames().forEachRemaining(kind -> fields.add("/totals/messages/" + kind));
        return fields.stream()
                .filter(field ->
                        virtual.at(field).asDouble() != 0 || live.at(field).asDouble() != 0)
                .map(field -> MeasuredFigure.of(
                        "%s: %s in sim, %s live, %+.1f%%",
                        field.substring(field.lastIndexOf('/') + 1),
                        virtual.at(field),
                        live.at(field),
                        100 * (live.at(field).asDouble() / virtual.at(field).asDouble() - 1)))
                .toList();
    }

    private static long degree(Network network, int router) {
        return network.links().stream().filter(link -> link.from() == router).count();
    }
}
