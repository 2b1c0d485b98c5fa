package biplane.formats.reader;

import biplane.formats.table.LinkFields;
import biplane.formats.table.TableRow;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** The shortest distances by metric over the rows of one-way links, before the network is built from them. */
final class IgpDistances {
    private final Graph<String, DefaultWeightedEdge> graph =
            new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);

    IgpDistances(List<TableRow> links) {
        for (TableRow link : links) {
            String from = link.find(LinkFields.FROM);
            String to = link.find(LinkFields.TO);
            if (from != null && to != null) {
                Graphs.addEdgeWithVertices(graph, from, to, link.get(LinkFields.METRIC));
            }
        }
    }

    /** Returns the distance, which is infinite if there is no path. */
    double between(String from, String to) {
        return graph.containsVertex(from) && graph.containsVertex(to)
                ? new BidirectionalDijkstraShortestPath<>(graph).getPathWeight(from, to)
                : Double.POSITIVE_INFINITY;
    }
}
