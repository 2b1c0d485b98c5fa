package biplane.console.output.run;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.InstalledRoute;
import biplane.emulator.runner.Wiring;
import biplane.model.FlexAlgorithm;
import biplane.model.Network;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the routers' routes at the end of a run, as {@code --tables} does: a line of JSON for each router and destination. */
public final class RouteTablesJson {
    private RouteTablesJson() {}

    public static void write(EmulationResult result, OutputStream stream) throws IOException {
        Scenario scenario = result.scenario();
        var wiring = new Wiring(scenario.network());
        for (int router = 0; router < wiring.routerCount(); router++) {
            String name = scenario.network().routerName(router);
            for (InstalledRoute route :
                    InstalledRoute.of(result.igp().tables().get(router), wiring.wiredPorts(router))) {
                JsonDocumentWriter.writeDocument(stream, scenario.network(), json -> {
                    json.out.writeStringField("router", name);
                    writeRoute(route, scenario, json);
                });
            }
        }
    }

    private static void writeRoute(InstalledRoute route, Scenario scenario, JsonDocumentWriter json)
            throws IOException {
        Network network = scenario.network();
        json.out.writeStringField("to", network.routerName(route.destination()));
        json.writeIfPresent("algorithm", route.algorithm() == 0 ? null : FlexAlgorithm.numberOf(route.algorithm()));
        json.out.writeNumberField("distance", route.distance());
        json.writeStrings(
                "next",
                route.nextHops().stream()
                        .map(hop -> network.link(hop.link()).id())
                        .toList());
        if (!route.shortcuts().isEmpty()) {
            json.writeStrings(
                    "shortcuts",
                    route.shortcuts().stream()
                            .map(demand -> scenario.demands().get(demand).id())
                            .toList());
            return;
        }
        if (!route.nextHops().get(0).segments().isEmpty()) {
            json.writeSegments(route.nextHops().get(0).segments());
        }
        List<InstalledRoute.RouteHop> repaired =
                route.nextHops().stream().filter(hop -> hop.repair() != null).toList();
        JsonDocumentWriter.JsonFieldWriter<InstalledRoute.RouteHop> repairOf = hop -> {
            InstalledRoute.RouteHop repair = requireNonNull(hop.repair());
            json.out.writeStringField("for", network.link(hop.link()).id());
            json.out.writeStringField("link", network.link(repair.link()).id());
            json.writeSegments(repair.segments());
        };
        if (!repaired.isEmpty()) {
            json.writeObject("repair", repaired.get(0), repairOf);
        }
        if (repaired.size() > 1) {
            json.writeObjects("repairs", repaired, repairOf);
        }
    }
}
