package biplane.formats.builder;

import static biplane.formats.table.LinkFields.CAPACITY;
import static biplane.formats.table.LinkFields.DELAY;
import static biplane.formats.table.LinkFields.DIRECTED;
import static biplane.formats.table.LinkFields.DISTANCE;
import static biplane.formats.table.LinkFields.FROM;
import static biplane.formats.table.LinkFields.ID;
import static biplane.formats.table.LinkFields.TO;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.table.LinkFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects router and link rows and builds the network, filling in missing ids, capacities and delays. It builds a
 * network even from rows with errors, so that errors in the rest of the input are found in the same pass.
 */
public final class TopologyBuilder {
    private static final double DEFAULT_CAPACITY_MBPS = 10_000;
    private static final double SUSPICIOUS_CAPACITY_MBPS = 1e7;
    private static final long DEFAULT_DELAY_MICROS = Units.MILLISECOND;
    private static final String CONVERT_LAYOUT = "the file is laid out as convert writes it";

    /**
     * A link row whose endpoints are not yet resolved. An access link refers to its endpoints by router name, and other
     * links by the file's keys.
     */
    private record PendingLink(TableRow row, boolean isThirdParty, boolean isAccessLink) {}

    private record ResolvedLink(PendingLink pending, int from, int to) {}

    private final InputDiagnostics diagnostics;
    private final RouterListBuilder routerList;
    private final List<PendingLink> pendingLinks = new ArrayList<>();
    private final Conventions conventions;
    private final Map<String, String> keyByAlias = new LinkedHashMap<>();
    private MatrixConvention matrixConvention = MatrixConvention.NONE;
    private boolean requiresListedRouters;
    private boolean hasConvertLayout;
    private boolean costIsPrice;

    TopologyBuilder(InputDiagnostics diagnostics, Conventions conventions) {
        this.diagnostics = diagnostics;
        this.conventions = conventions;
        routerList = new RouterListBuilder(diagnostics);
    }

    void requireListedRouters() {
        requiresListedRouters = true;
    }

    void markConvertLayout() {
        hasConvertLayout = true;
    }

    void markCostAsPrice() {
        costIsPrice = true;
    }

    void addRouter(String key, TableRow row) {
        routerList.add(key, row);
    }

    void addRouterAlias(String alias, String key) {
        keyByAlias.put(alias, key);
    }

    void setMatrixConvention(MatrixConvention convention) {
        matrixConvention = convention;
    }

    MatrixConvention matrixConvention() {
        return matrixConvention;
    }

    void addLink(TableRow row, boolean isThirdParty) {
        add(new PendingLink(row, isThirdParty, false));
    }

    void addAccessLink(TableRow row, String virtualNode) {
        routerList.addIfNew(virtualNode, row.location());
        add(new PendingLink(row, true, true));
    }

    private void add(PendingLink pending) {
        pending.row().validateAllowingMissing(CAPACITY);
        pendingLinks.add(pending);
        InputLimit.LINKS.check(pendingLinks.size(), pending.row().location(), diagnostics);
    }

    /**
     * Returns whether no file has supplied any router or link of the network itself. Access links from a demand file do
     * not count.
     */
    public boolean isEmpty() {
        return pendingLinks.isEmpty()
                ? routerList.indexByKey().isEmpty()
                : pendingLinks.stream().allMatch(PendingLink::isAccessLink);
    }

    /** Returns whether any file has supplied a link of the network itself. */
    public boolean hasLinks() {
        return !pendingLinks.stream().allMatch(PendingLink::isAccessLink);
    }

    /** Returns each router's index by the id that its file gives it. The map is complete only after {@link #build}. */
    public Map<String, Integer> indexByKey() {
        Map<String, Integer> indexByKey = new LinkedHashMap<>(routerList.indexByKey());
        keyByAlias.forEach((alias, key) -> indexByKey.computeIfAbsent(
                alias, unused -> routerList.indexByKey().get(key)));
        return indexByKey;
    }

    /** Returns the file that the links came from, for use in messages. */
    public InputLocation origin() {
        return InputLocation.of(
                pendingLinks.isEmpty()
                        ? "network"
                        : pendingLinks.get(0).row().location().origin());
    }

    public Network build(@Nullable Double defaultCapacityMbps) {
        for (PendingLink pending : pendingLinks) {
            if (!requiresListedRouters && !pending.isAccessLink()) {
                Stream.of(FROM, TO)
                        .map(pending.row()::find)
                        .filter(Objects::nonNull)
                        .forEach(name -> routerList.addIfNew(name, pending.row().location()));
            }
        }
        if (defaultCapacityMbps == null) {
            refuseIfNoLinkHasCapacity();
        }
        List<Router> routers = routerList.build();
        List<TableRow> ownRows = pendingLinks.stream()
                .filter(link -> !link.isAccessLink())
                .map(PendingLink::row)
                .toList();
        chooseMetrics(ownRows);
        MirroredRows mirrored = chooseDirections(ownRows);
        List<ResolvedLink> resolvedLinks = resolveEndpoints(routers);
        List<String> ids = assignLinkIds(resolvedLinks);
        routerList.warnIfPositionsAreNotGeographic();
        Map<Integer, Router.Position> positions = routerList.geographicPositions();
        List<Link> links = new ArrayList<>();
        for (int i : orderWithTwinsTogether(resolvedLinks, mirrored)) {
            ResolvedLink resolved = resolvedLinks.get(i);
            TableRow row = resolved.pending().row();
            Link link = LinkFields.toLink(
                    row,
                    ids.get(i),
                    resolved.from(),
                    resolved.to(),
                    chooseCapacityMbps(resolved.pending(), defaultCapacityMbps),
                    chooseDelayMicros(row, positions.get(resolved.from()), positions.get(resolved.to())));
            links.add(link);
            if (!row.get(DIRECTED)) {
                links.add(link.reversed());
            }
        }
        return new Network(routers, links);
    }

    private void chooseMetrics(List<TableRow> rows) {
        String whyCostIsPrice = costIsPrice ? "that is its meaning in this file" : null;
        LinkMetrics.fill(rows, conventions.costIsMetric(), hasConvertLayout ? CONVERT_LAYOUT : whyCostIsPrice);
        if (!hasConvertLayout) {
            LinkMetrics.warnOfGaps(rows);
        }
    }

    /** Decides which rows are one direction of a link. Another tool's format says so itself, but a table does not. */
    private MirroredRows chooseDirections(List<TableRow> rows) {
        MirroredRows mirrored = new MirroredRows(rows);
        Boolean directed = conventions.directed();
        if (directed != null) {
            if (directed) {
                mirrored.makeOneWay();
                rows.stream().filter(row -> !row.has(DIRECTED)).forEach(row -> row.set(DIRECTED, true));
            }
        } else if (pendingLinks.stream().anyMatch(link -> link.isThirdParty() && !link.isAccessLink())) {
            if (mirrored.areMostRows()) {
                mirrored.warnReadAsParallelLinks("the file's links are undirected");
            }
        } else if (hasConvertLayout && !mirrored.shareAnId()) {
            mirrored.warnReadAsParallelLinks(CONVERT_LAYOUT);
        } else {
            mirrored.makeOneWay();
            mirrored.warnReadAsOneLink();
        }
        return mirrored;
    }

    /**
     * Returns the links' indices in the file's order, but with the two directions of a link next to each other, which is
     * how the network tells which of several parallel links fail together.
     */
    private static Set<Integer> orderWithTwinsTogether(List<ResolvedLink> links, MirroredRows mirrored) {
        IdentityHashMap<TableRow, Integer> indexByRow = new IdentityHashMap<>();
        links.forEach(link -> indexByRow.put(link.pending().row(), indexByRow.size()));
        Set<Integer> order = new LinkedHashSet<>();
        for (int i = 0; i < links.size(); i++) {
            TableRow row = links.get(i).pending().row();
            order.add(i);
            if (row.get(DIRECTED)) {
                order.add(indexByRow.getOrDefault(mirrored.twinOf(row), i));
            }
        }
        return order;
    }

    /** Reports a table with no capacities as one error, rather than as one for each row. */
    private void refuseIfNoLinkHasCapacity() {
        if (pendingLinks.size() > 1
                && pendingLinks.stream()
                        .noneMatch(link -> link.isThirdParty() || link.row().has(CAPACITY))) {
            throw diagnostics.fatal(
                    origin(),
                    "no link has a capacity; if this is a table of links, name a column 'capacity', or set --default-capacity");
        }
    }

    private List<ResolvedLink> resolveEndpoints(List<Router> routers) {
        Map<String, Integer> indexByName = new LinkedHashMap<>();
        routers.forEach(router -> indexByName.put(router.name(), indexByName.size()));
        List<ResolvedLink> resolvedLinks = new ArrayList<>();
        for (PendingLink pending : pendingLinks) {
            Map<String, Integer> known = pending.isAccessLink() ? indexByName : routerList.indexByKey();
            Integer from = resolveEndpoint(pending.row(), FROM, known);
            Integer to = resolveEndpoint(pending.row(), TO, known);
            if (from != null && from.equals(to)) {
                pending.row().reportAssumption("dropped links from a router to itself");
            } else if (from != null && to != null) {
                resolvedLinks.add(new ResolvedLink(pending, from, to));
            }
        }
        return resolvedLinks;
    }

    private @Nullable Integer resolveEndpoint(TableRow row, TableField<String> field, Map<String, Integer> known) {
        String key = row.find(field);
        if (key != null && !known.containsKey(key)) {
            diagnostics.error(
                    row.location(),
                    "unknown router " + ErrorPhrases.quote(key) + "; " + ErrorPhrases.suggest(key, known.keySet()));
        }
        return key == null ? null : known.get(key);
    }

    /**
     * Returns a unique id for each link. Ids given in the file are assigned first, so that no generated id takes one of
     * them.
     */
    private List<String> assignLinkIds(List<ResolvedLink> resolvedLinks) {
        UniqueNames names = new UniqueNames();
        String[] ids = new String[resolvedLinks.size()];
        for (int i = 0; i < ids.length; i++) {
            PendingLink pending = resolvedLinks.get(i).pending();
            String id = pending.row().find(ID);
            if (id != null) {
                ids[i] = claimLinkId(names, id, pending.row());
                if (!ids[i].equals(id) && pending.isThirdParty()) {
                    pending.row().reportAssumption("made repeated link ids unique by adding a number");
                } else if (!ids[i].equals(id)) {
                    diagnostics.error(
                            pending.row().location(),
                            "the link id " + ErrorPhrases.quote(id) + " is used twice; give each link its own");
                }
            }
        }
        for (int i = 0; i < ids.length; i++) {
            if (ids[i] == null) {
                ids[i] = claimLinkId(
                        names, "e" + i, resolvedLinks.get(i).pending().row());
            }
        }
        return List.of(ids);
    }

    private static String claimLinkId(UniqueNames names, String wanted, TableRow row) {
        String id = names.claimWithSuffixIfTaken(wanted);
        while (!row.get(DIRECTED) && !names.claim(LinkFields.reverseId(id))) {
            id = names.claimWithSuffixIfTaken(wanted);
        }
        return id;
    }

    private double chooseCapacityMbps(PendingLink pending, @Nullable Double defaultMbps) {
        TableRow row = pending.row();
        if (!row.has(CAPACITY)) {
            if (defaultMbps != null) {
                row.reportAssumption("used the default capacity of "
                        + CAPACITY.type().format(defaultMbps) + " Mbit/s where none is given");
                return defaultMbps;
            } else if (pending.isThirdParty()) {
                row.reportAssumption(
                        "assumed a capacity of 10G where none is given; set another with --default-capacity");
            } else {
                diagnostics.error(row.location(), "the link has no capacity; give it one, or set --default-capacity");
            }
        }
        double mbps = Objects.requireNonNullElse(row.find(CAPACITY), DEFAULT_CAPACITY_MBPS);
        if (mbps > SUSPICIOUS_CAPACITY_MBPS) {
            row.reportAssumption(
                    "a capacity is over 10 Tbit/s; if rates without a unit are not in Mbit/s, set files.rate_unit");
        }
        return mbps;
    }

    private static long chooseDelayMicros(TableRow row, Router.@Nullable Position from, Router.@Nullable Position to) {
        Long given = row.find(DELAY);
        if (given != null) {
            return given;
        }
        Double km = row.find(DISTANCE);
        if (km != null) {
            row.reportAssumption("derived the delay from the distance, at 200 km per millisecond");
            return Geography.fibreDelayMicros(km);
        }
        if (from != null && to != null) {
            row.reportAssumption("derived the delay from the coordinates, at 200 km per millisecond");
            return Geography.fibreDelayMicros(Geography.greatCircleKm(from, to));
        }
        row.reportAssumption("assumed a delay of 1ms where none is given");
        return DEFAULT_DELAY_MICROS;
    }
}
