package biplane.formats.reader;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.scenario.NetworkLookup;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NameType;
import biplane.formats.value.RateType;
import biplane.formats.value.ValueNotation;
import biplane.model.ExplicitRoute;
import biplane.model.ExplicitRoute.ExplicitHop;
import biplane.model.Link;
import biplane.model.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads explicit routes from an XML routes file (Mitchell 2004, §8), and checks each route against a network. */
public final class RoutesReader {
    /** The version of the attributes that Biplane adds to the paper's format. */
    public static final String FORMAT_VERSION = "1";

    private record AdjacentRouters(int from, int to) {}

    private final Network network;
    private final InputDiagnostics diagnostics;
    private final Set<AdjacentRouters> neighbors;
    private final List<ExplicitRoute> routes = new ArrayList<>();

    private RoutesReader(Network network, InputDiagnostics diagnostics) {
        this.network = network;
        this.diagnostics = diagnostics;
        neighbors = network.links().stream()
                .map(link -> new AdjacentRouters(link.from(), link.to()))
                .collect(Collectors.toSet());
    }

    public static List<ExplicitRoute> read(InputText input, Network network) throws IOException {
        InputDiagnostics diagnostics = input.diagnostics();
        if (!XmlStreamParser.rootName(input).equals("routes")) {
            throw diagnostics.fatal(
                    input.location(1), "this is not a routes file; write one with optimize --export-routes");
        }
        var reader = new RoutesReader(network, diagnostics);
        XmlStreamParser.read(input, reader::readRoot);
        diagnostics.throwIfFailed();
        if (reader.routes.isEmpty()) {
            throw diagnostics.fatal(input.location(1), "the file lists no path; check that this is the right file");
        }
        return reader.routes;
    }

    private void readRoot(XmlStreamElement root) throws IOException {
        String version = root.attribute("format");
        if (version != null && !version.equals(FORMAT_VERSION)) {
            throw diagnostics.fatal(
                    root.location(),
                    "the routes are in format " + ErrorPhrases.quote(version) + ", and this Biplane reads format "
                            + FORMAT_VERSION + "; use a newer Biplane");
        }
        forEachExpectedChild("ingress", root, ingress -> {
            int from = routerNamedBy(ingress);
            forEachExpectedChild("egress", ingress, egress -> {
                int to = routerNamedBy(egress);
                forEachExpectedChild(
                        "class",
                        egress,
                        classElement -> forEachExpectedChild(
                                "path",
                                classElement,
                                path -> readPath(path, from, to, classElement.attribute("name"))));
            });
        });
    }

    private void readPath(XmlStreamElement path, int from, int to, @Nullable String trafficClass) throws IOException {
        boolean loose = "true".equals(path.attribute("loose"));
        List<ExplicitHop> hops = new ArrayList<>();
        forEachExpectedChild("hop", path, hop -> {
            if (hops.size() == network.routers().size()) {
                throw diagnostics.fatal(
                        hop.location(), "the path has more hops than the network has routers; remove its loop");
            }
            hops.add(readHop(hop));
        });
        if (hops.isEmpty() || hops.get(hops.size() - 1).router() != to) {
            hops.add(new ExplicitHop(to, null));
        }
        int previousRouter = from;
        for (ExplicitHop hop : hops) {
            boolean isConnected = hop.link() != null
                    ? network.link(hop.link()).from() == previousRouter
                    : loose || neighbors.contains(new AdjacentRouters(previousRouter, hop.router()));
            if (!isConnected) {
                diagnostics.error(
                        path.location(),
                        "no such link leads from " + ErrorPhrases.quote(network.routerName(previousRouter)) + " to "
                                + ErrorPhrases.quote(network.routerName(hop.router()))
                                + "; list every hop, or give the path loose='true'");
            }
            previousRouter = hop.router();
        }
        routes.add(new ExplicitRoute(from, hops, loose, bandwidthMbps(path), trafficClass, path.attribute("demand")));
    }

    private ExplicitHop readHop(XmlStreamElement element) {
        int router = routerNamedBy(element);
        String id = element.attribute("link");
        if (id == null) {
            return new ExplicitHop(router, null);
        }
        int link = network.findLink(id).orElse(-1);
        if (link < 0 || network.link(link).to() != router) {
            List<String> ids = network.links().stream()
                    .filter(known -> known.to() == router)
                    .map(Link::id)
                    .toList();
            throw diagnostics.fatal(
                    element.location(),
                    "no link " + ErrorPhrases.quote(id) + " leads to " + ErrorPhrases.quote(network.routerName(router))
                            + "; " + ErrorPhrases.choices(ids));
        }
        return new ExplicitHop(router, link);
    }

    private int routerNamedBy(XmlStreamElement element) {
        String name = element.attribute("name");
        if (name == null) {
            throw diagnostics.fatal(
                    element.location(), "the " + element.name() + " has no name; give it a router's name");
        }
        try {
            return NetworkLookup.router(NameType.normalize(name), network);
        } catch (InvalidValueException e) {
            throw diagnostics.fatal(element.location(), String.valueOf(e.getMessage()));
        }
    }

    private double bandwidthMbps(XmlStreamElement path) {
        String text = path.attribute("bw");
        try {
            return text == null || text.isBlank() ? 0 : RateType.TRAFFIC.parse(text.strip(), ValueNotation.PLAIN);
        } catch (InvalidValueException e) {
            throw diagnostics.fatal(
                    path.location(), "bw " + ErrorPhrases.quote(String.valueOf(text)) + " " + e.getMessage());
        }
    }

    /**
     * Visits the children of an element, and fails if any has another name. Skipping a misplaced element would silently
     * drop the paths inside it.
     */
    private void forEachExpectedChild(String name, XmlStreamElement parent, XmlStreamElement.XmlElementVisitor visitor)
            throws IOException {
        parent.forEachChild(child -> {
            if (!child.name().equals(name)) {
                throw diagnostics.fatal(
                        child.location(),
                        ErrorPhrases.quote(child.name()) + " is not allowed in " + parent.name() + "; put only " + name
                                + " there");
            }
            visitor.visit(child);
        });
    }
}
