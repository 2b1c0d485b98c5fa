package biplane.formats.scenario;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.model.Demand;
import biplane.model.FlexAlgorithm;
import biplane.model.Transport;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Refuses flexible algorithms that cannot work, and warns of what a demand's transport leaves without effect. */
record TransportChecks(Scenario scenario, Function<String, InputLocation> locationOf, InputDiagnostics diagnostics) {
    void checkAll() {
        checkAlgorithms();
        warnOf(
                demand -> demand.forwarding().transport() == Transport.IGP && demand.hasPathConstraints(),
                "the IGP ignores path constraints and other ingresses or egresses",
                "use transport sr or rsvp");
        warnOf(
                demand -> demand.forwarding().transport() == Transport.SR
                        && demand.forwarding().algorithm() != 0
                        && demand.hasPathConstraints(),
                "a flexible algorithm ignores path constraints and other ingresses or egresses",
                "use a class that has none");
        warnOf(
                demand -> !demand.isRouted() && demand.forwarding().algorithm() != 0,
                "LSPs ignore a class's flexible algorithm",
                "use transport sr or igp");
        warnOf(
                demand -> demand.isRouted()
                        && (demand.policy().service().strict()
                                || demand.policy().service().reserveMbps() != null),
                "only LSPs reserve bandwidth, so 'reserve' and strict admission have no effect",
                "use transport rsvp");
        Protection protection = scenario.settings().protection();
        if (protection != Protection.NONE) {
            boolean forRouted = protection == Protection.TI_LFA;
            warnOf(
                    demand -> demand.isRouted() != forRouted,
                    "protection " + protection.key() + " covers only " + (forRouted ? "transport igp and sr" : "LSPs"),
                    "change the protection or the transport");
        }
    }

    private void checkAlgorithms() {
        List<FlexAlgorithm> algorithms = scenario.settings().classes().algorithms();
        if (algorithms.size() > 1 + FlexAlgorithm.MAX_COUNT) {
            diagnostics.error(
                    locationOf.apply("classes"),
                    "the classes define " + (algorithms.size() - 1) + " flexible algorithms; use at most "
                            + FlexAlgorithm.MAX_COUNT);
        }
        List<String> excluded = algorithms.stream()
                .flatMap(algorithm -> algorithm.excludedColors().stream())
                .distinct()
                .toList();
        for (String color : excluded) {
            if (scenario.network().links().stream()
                    .noneMatch(link -> link.attributes().colors().contains(color))) {
                diagnostics.error(
                        locationOf.apply("classes"),
                        "flex_exclude names the colour " + ErrorPhrases.quote(color)
                                + ", which no link has; give links that color, or leave it out");
            }
        }
    }

    private void warnOf(Predicate<Demand> affected, String cause, String remedy) {
        long count = scenario.demands().stream().filter(affected).count();
        if (count > 0) {
            diagnostics.warn(
                    locationOf.apply("transport"), cause + " (" + ErrorPhrases.count(count, "demand") + "); " + remedy);
        }
    }
}
