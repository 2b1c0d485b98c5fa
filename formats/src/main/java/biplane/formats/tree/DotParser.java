package biplane.formats.tree;

import biplane.formats.InputException;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Parses one graph by the grammar at graphviz.org/doc/info/lang.html. */
public final class DotParser {
    /** The defaults of a graph or a subgraph, and the nodes that it mentions. */
    private record Scope(
            Map<String, String> nodeDefaults, Map<String, String> edgeDefaults, Set<String> members, int depth) {}

    private static final Pattern OPENING =
            Pattern.compile("(?i)(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|[^\\s{\\[,;:\"]*+)\\s*+\\{");

    private final InputText input;
    private final DotTokenizer tokens;
    private final Map<String, DotGraph.Node> nodes = new LinkedHashMap<>();
    private final List<DotGraph.Edge> edges = new ArrayList<>();
    private final Map<List<String>, DotGraph.Edge> strictEdgeByEnds = new HashMap<>();
    private DotTokenizer.Token token;
    private boolean strict;
    private boolean directed;
    private long valueCount;

    private DotParser(InputText input, DotTokenizer tokens) throws IOException {
        this.input = input;
        this.tokens = tokens;
        token = tokens.read();
    }

    /** Returns whether the text, after any comments, opens a graph. */
    public static boolean recognizes(InputText input) {
        String head = input.head();
        int start = 0;
        while (start < head.length()) {
            if (head.startsWith("/*", start)) {
                int end = head.indexOf("*/", start + 2);
                start = end < 0 ? head.length() : end + 2;
            } else if (head.startsWith("//", start) || head.startsWith("#", start)) {
                while (start < head.length() && head.charAt(start) != '\n' && head.charAt(start) != '\r') {
                    start++;
                }
            } else if (Character.isWhitespace(head.charAt(start))) {
                start++;
            } else {
                break;
            }
        }
        return OPENING.matcher(head).region(start, head.length()).lookingAt();
    }

    public static DotGraph read(InputText input) throws IOException {
        try (DotTokenizer tokens = new DotTokenizer(input)) {
            return new DotParser(input, tokens).readGraph();
        }
    }

    private DotGraph readGraph() throws IOException {
        strict = token.isKeyword("strict");
        if (strict) {
            advance();
        }
        directed = token.isKeyword("digraph");
        advance();
        if (!token.isSymbol("{")) {
            readId();
        }
        readStatements(new Scope(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashSet<>(), 0));
        skip(";");
        if (token.kind() != DotTokenizer.DotTokenKind.END) {
            throw input.diagnostics()
                    .fatal(token.location(), "text follows the end of the graph; keep one graph in a file");
        }
        return new DotGraph(directed, List.copyOf(nodes.values()), edges);
    }

    private void readStatements(Scope scope) throws IOException {
        InputLimit.DEPTH.check(scope.depth(), token.location(), input.diagnostics());
        expect("{");
        while (!skip("}")) {
            if (token.isKeyword("node") || token.isKeyword("edge") || token.isKeyword("graph")) {
                Map<String, String> defaults = token.isKeyword("node")
                        ? scope.nodeDefaults()
                        : token.isKeyword("edge") ? scope.edgeDefaults() : new HashMap<>();
                advance();
                defaults.putAll(readAttributes());
            } else if (!skip(";")) {
                readNodesOrEdges(scope);
            }
        }
    }

    private void readNodesOrEdges(Scope scope) throws IOException {
        InputLocation location = token.location();
        boolean isSubgraph = startsSubgraph();
        List<List<String>> chain = new ArrayList<>();
        if (isSubgraph) {
            chain.add(readSubgraph(scope));
        } else {
            String id = readId();
            if (skip("=")) {
                readId();
                return;
            }
            chain.add(readNodeList(id, location, scope));
        }
        while (token.isSymbol("->") || token.isSymbol("--")) {
            expect(directed ? "->" : "--");
            InputLocation at = token.location();
            chain.add(startsSubgraph() ? readSubgraph(scope) : readNodeList(readId(), at, scope));
        }
        Map<String, String> attributes = readAttributes();
        if (chain.size() == 1 && !isSubgraph) {
            for (String id : chain.get(0)) {
                count(attributes.size());
                Objects.requireNonNull(nodes.get(id)).attributes().putAll(attributes);
            }
        }
        for (int i = 1; i < chain.size(); i++) {
            for (String from : chain.get(i - 1)) {
                for (String to : chain.get(i)) {
                    addEdge(
                            new DotGraph.Edge(location, from, to, new LinkedHashMap<>(scope.edgeDefaults())),
                            attributes);
                }
            }
        }
    }

    /** Adds an edge. In a strict graph, a second edge between two nodes only adds attributes to the first. */
    private void addEdge(DotGraph.Edge edge, Map<String, String> attributes) {
        count(1 + edge.attributes().size() + attributes.size());
        List<String> ends = directed || edge.from().compareTo(edge.to()) < 0
                ? List.of(edge.from(), edge.to())
                : List.of(edge.to(), edge.from());
        DotGraph.Edge earlier = strict ? strictEdgeByEnds.putIfAbsent(ends, edge) : null;
        Objects.requireNonNullElse(earlier, edge).attributes().putAll(attributes);
        if (earlier == null) {
            edges.add(edge);
            InputLimit.LINKS.check(edges.size(), edge.location(), input.diagnostics());
        }
    }

    private boolean startsSubgraph() {
        return token.isKeyword("subgraph") || token.isSymbol("{");
    }

    private List<String> readSubgraph(Scope outer) throws IOException {
        if (token.isKeyword("subgraph")) {
            advance();
            if (!token.isSymbol("{")) {
                readId();
            }
        }
        count(1 + outer.nodeDefaults().size() + outer.edgeDefaults().size());
        Scope inner = new Scope(
                new LinkedHashMap<>(outer.nodeDefaults()),
                new LinkedHashMap<>(outer.edgeDefaults()),
                new LinkedHashSet<>(),
                outer.depth() + 1);
        readStatements(inner);
        outer.members().addAll(inner.members());
        return List.copyOf(inner.members());
    }

    /** Reads the rest of {@code a:port, b}. The grammar has no such commas, but Graphviz accepts them. */
    private List<String> readNodeList(String firstId, InputLocation location, Scope scope) throws IOException {
        List<String> ids = new ArrayList<>();
        do {
            String id = ids.isEmpty() ? firstId : readId();
            while (skip(":")) {
                readId();
            }
            count(1);
            if (!nodes.containsKey(id)) {
                count(scope.nodeDefaults().size());
                nodes.put(id, new DotGraph.Node(location, id, new LinkedHashMap<>(scope.nodeDefaults())));
                InputLimit.ROUTERS.check(nodes.size(), location, input.diagnostics());
            }
            scope.members().add(id);
            ids.add(id);
        } while (skip(","));
        return ids;
    }

    private Map<String, String> readAttributes() throws IOException {
        Map<String, String> attributes = new LinkedHashMap<>();
        while (skip("[")) {
            while (!skip("]")) {
                String key = readId();
                boolean hasValue = skip("=");
                boolean isMarkup = token.kind() == DotTokenizer.DotTokenKind.HTML;
                String value = hasValue ? readId() : "true";
                attributes.put(key, isMarkup ? value.replaceAll("<[^<>]*>", " ") : value);
                InputLimit.KEYS.check(attributes.size(), token.location(), input.diagnostics());
                if (!skip(",")) {
                    skip(";");
                }
            }
        }
        return attributes;
    }

    private String readId() throws IOException {
        DotTokenizer.Token first = token;
        if (first.kind() == DotTokenizer.DotTokenKind.SYMBOL || first.kind() == DotTokenizer.DotTokenKind.END) {
            throw unexpected("a name or a value");
        }
        advance();
        StringBuilder id = new StringBuilder(first.text());
        while (first.kind() == DotTokenizer.DotTokenKind.QUOTED && skip("+")) {
            id.append(token.text());
            InputLimit.ITEM_CHARS.check(id.length(), token.location(), input.diagnostics());
            advance();
        }
        return id.toString();
    }

    private void count(int values) {
        valueCount += values;
        InputLimit.VALUES.check(valueCount, token.location(), input.diagnostics());
    }

    private void expect(String symbol) throws IOException {
        if (!skip(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    private boolean skip(String symbol) throws IOException {
        boolean present = token.isSymbol(symbol);
        if (present) {
            advance();
        }
        return present;
    }

    private void advance() throws IOException {
        token = tokens.read();
    }

    private InputException unexpected(String expected) {
        String found = token.kind() == DotTokenizer.DotTokenKind.END ? token.text() : ErrorPhrases.quote(token.text());
        return input.diagnostics()
                .fatal(
                        token.location(),
                        "this is not valid DOT, as " + found + " stands where " + expected
                                + " belongs; check the brackets, and quote any name with punctuation");
    }
}
