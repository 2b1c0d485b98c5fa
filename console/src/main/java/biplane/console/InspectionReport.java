package biplane.console;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.console.output.text.Phrases;
import biplane.formats.FlagValues;
import biplane.formats.ScenarioReadResult;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The output of {@code biplane inspect}: what was read from the input files, and what had to be assumed. */
record InspectionReport(ScenarioReadResult readResult, List<String> warnings) {
    private static final int MAX_ROUTER_NAMES = 6;

    List<String> lines() {
        Scenario scenario = readResult.scenario();
        List<String> lines = new ArrayList<>();
        readResult.inputFiles().forEach(inputFile -> lines.add(inputFile.path() + ": " + inputFile.format()));
        lines.addAll(Phrases.section("  Routers", List.of(routers(scenario.network()))));
        lines.addAll(Phrases.section("  Links", List.of(links(scenario.network()))));
        lines.addAll(Phrases.section("  Demands", List.of(demands(scenario))));
        List<String> timedContents = timedContents(scenario);
        if (!timedContents.isEmpty()) {
            String duration = FlagValues.formatDuration(scenario.durationMicros());
            lines.addAll(Phrases.section("  Run", List.of(duration + ", with " + String.join(", ", timedContents))));
        }
        String filePrefix = file() + ": ";
        List<String> assumed = warnings.stream()
                .map(warning -> warning.startsWith(filePrefix) ? warning.substring(filePrefix.length()) : warning)
                .toList();
        lines.addAll(Phrases.section("  Assumed", assumed.isEmpty() ? List.of("nothing") : assumed));
        return lines;
    }

    void writeJson(OutputStream stream) throws IOException {
        Scenario scenario = readResult.scenario();
        JsonDocumentWriter.writeDocument(stream, scenario.network(), json -> {
            json.out.writeStringField("file", file());
            json.writeObjects("inputs", readResult.inputFiles(), inputFile -> {
                json.out.writeStringField("path", inputFile.path().toString());
                json.out.writeStringField("kind", inputFile.format());
            });
            json.out.writeNumberField("routers", scenario.network().routers().size());
            json.out.writeNumberField("links", scenario.network().links().size());
            json.out.writeNumberField("demands", scenario.demands().size());
            json.out.writeNumberField("demand_mbps", totalMbps(scenario));
            json.out.writeNumberField("matrices", readResult.matrixCount());
            json.writeStrings("warnings", warnings);
        });
    }

    private String file() {
        return readResult.inputFiles().isEmpty()
                ? ""
                : readResult.inputFiles().get(0).path().toString();
    }

    private static String routers(Network network) {
        List<String> names = network.routers().stream().map(Router::name).toList();
        return names.isEmpty()
                ? "none"
                : Phrases.number(names.size()) + ": " + String.join(", ", Phrases.truncated(names, MAX_ROUTER_NAMES));
    }

    private static String links(Network network) {
        List<Link> links = network.links();
        return links.isEmpty()
                ? "none"
                : Phrases.number(links.size()) + " directed, of " + range(links, Link::capacityMbps, Phrases::rate)
                        + " and " + range(links, Link::delayMicros, micros -> Phrases.decimal(micros / 1000) + " ms");
    }

    private static String demands(Scenario scenario) {
        List<Demand> demands = scenario.demands();
        return demands.isEmpty()
                ? "none"
                : Phrases.number(demands.size()) + ", of " + range(demands, Demand::mbps, Phrases::rate) + " and "
                        + Phrases.rate(totalMbps(scenario)) + " in all";
    }

    private List<String> timedContents(Scenario scenario) {
        List<String> parts = new ArrayList<>();
        if (readResult.matrixCount() > 0) {
            parts.add(Phrases.number(readResult.matrixCount())
                    + (readResult.matrixCount() == 1 ? " matrix" : " matrices"));
        }
        if (!scenario.events().isEmpty()) {
            parts.add(Phrases.count(scenario.events().size(), "event"));
        }
        if (!scenario.expectations().isEmpty()) {
            parts.add(Phrases.count(scenario.expectations().size(), "expectation"));
        }
        return parts;
    }

    private static double totalMbps(Scenario scenario) {
        return scenario.demands().stream().mapToDouble(Demand::mbps).sum();
    }

    private static <T> String range(List<T> items, ToDoubleFunction<T> value, DoubleFunction<String> phrase) {
        DoubleSummaryStatistics all = items.stream().mapToDouble(value).summaryStatistics();
        String min = phrase.apply(all.getMin());
        return all.getMin() == all.getMax() ? min : min + " to " + phrase.apply(all.getMax());
    }
}
