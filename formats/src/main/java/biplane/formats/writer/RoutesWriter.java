package biplane.formats.writer;

import biplane.formats.reader.RoutesReader;
import biplane.formats.value.NumberWithUnit;
import biplane.model.ExplicitRoute;
import biplane.model.ExplicitRoute.ExplicitHop;
import biplane.model.Network;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;

/**
 * Writes explicit routes as an XML routes file (Mitchell 2004, §8). As in the paper, a path lists only its transit
 * routers; the egress is listed too if the last hop names a link.
 */
public final class RoutesWriter {
    private RoutesWriter() {}

    public static void write(List<ExplicitRoute> routes, Network network, OutputStream out) throws IOException {
        IndentedXmlWriter.write(out, xml -> {
            xml.start("routes").attribute("format", RoutesReader.FORMAT_VERSION);
            for (List<ExplicitRoute> ofIngress : groupBy(routes, ExplicitRoute::ingress)) {
                xml.start("ingress")
                        .attribute("name", network.routerName(ofIngress.get(0).ingress()));
                for (List<ExplicitRoute> ofEgress : groupBy(ofIngress, ExplicitRoute::egress)) {
                    writeEgress(ofEgress, network, xml);
                }
                xml.end();
            }
            xml.end();
        });
    }

    private static void writeEgress(List<ExplicitRoute> routes, Network network, IndentedXmlWriter xml)
            throws XMLStreamException {
        xml.start("egress").attribute("name", network.routerName(routes.get(0).egress()));
        for (List<ExplicitRoute> ofClass : groupBy(routes, route -> Optional.ofNullable(route.trafficClass()))) {
            xml.start("class").attribute("name", ofClass.get(0).trafficClass());
            for (ExplicitRoute route : ofClass) {
                writePath(route, network, xml);
            }
            xml.end();
        }
        xml.end();
    }

    private static void writePath(ExplicitRoute route, Network network, IndentedXmlWriter xml)
            throws XMLStreamException {
        xml.start("path")
                .attribute("bw", NumberWithUnit.format(route.mbps(), 0))
                .attribute("demand", route.demand())
                .attribute("loose", route.loose() ? "true" : null);
        for (ExplicitHop hop : route.hops()) {
            if (hop.router() != route.egress() || hop.link() != null) {
                xml.start("hop")
                        .attribute("name", network.routerName(hop.router()))
                        .attribute(
                                "link",
                                hop.link() == null
                                        ? null
                                        : network.link(hop.link()).id())
                        .end();
            }
        }
        xml.end();
    }

    private static Collection<List<ExplicitRoute>> groupBy(List<ExplicitRoute> routes, Function<ExplicitRoute, ?> key) {
        return routes.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
