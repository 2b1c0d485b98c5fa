package biplane.formats.builder;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.table.ConvertLayout;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.NameType;
import biplane.formats.value.ValueNotation;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Receives the router, link and demand rows that a format's reader finds in one file. Rows of content that the caller
 * does not want are dropped, together with their errors.
 */
public final class RowSink {
    private static final Pattern BARE_NUMBER = Pattern.compile("[\\d.,eE+-]*\\d");

    private final NetworkAndDemandsBuilder builder;
    private final WantedContent wantedContent;
    private final ValueNotation notation;
    private final InputDiagnostics networkDiagnostics;
    private final InputDiagnostics demandsDiagnostics;
    private boolean isThirdParty;
    private boolean hasDemandTable;
    private boolean hasRouterTable;
    private boolean hasTimedDemands;
    private @Nullable MatrixTime matrixTime;
    private long demandRowCount;

    RowSink(NetworkAndDemandsBuilder builder, WantedContent wantedContent) {
        this.builder = builder;
        this.wantedContent = wantedContent;
        notation = builder.parseOptions().notation();
        networkDiagnostics = wantedContent.includesNetwork() ? builder.diagnostics() : InputDiagnostics.muted();
        demandsDiagnostics = wantedContent.includesDemands() ? builder.diagnostics() : InputDiagnostics.muted();
    }

    public WantedContent wantedContent() {
        return wantedContent;
    }

    public ParseOptions parseOptions() {
        return builder.parseOptions();
    }

    public ValueNotation notation() {
        return notation;
    }

    /**
     * Records that the file is in another tool's format, so that a missing capacity or a repeated id is repaired with a
     * warning rather than reported as an error.
     */
    public void markThirdPartyFormat() {
        isThirdParty = true;
    }

    /** Records that the file lists its routers, so that a link to an unlisted router is an error. */
    public void requireListedRouters() {
        if (wantedContent.includesNetwork()) {
            builder.topology().requireListedRouters();
        }
    }

    /** Records that the file's links are laid out as {@code convert} writes them. See {@link ConvertLayout}. */
    public void markConvertLayout() {
        if (wantedContent.includesNetwork()) {
            builder.topology().markConvertLayout();
        }
    }

    /** Records that a link's cost is a price in this file, and not a routing protocol's metric. */
    public void markCostAsPrice() {
        if (wantedContent.includesNetwork()) {
            builder.topology().markCostAsPrice();
        }
    }

    /** Records that the format does not say whether a demand flows one way or both. */
    public void markDemandDirectionUnstated() {
        if (wantedContent.includesDemands() && parseOptions().conventions().twoWayDemands() == null) {
            builder.demandList().markDirectionUnstated();
        }
    }

    /** Records that the file has a table of demands, even if the table is empty. */
    public void markDemandTablePresent() {
        hasDemandTable = true;
    }

    /** Records that the file is a table of routers, which has no links to give. */
    public void markRouterTablePresent() {
        hasRouterTable = true;
    }

    /** Sets how the file's demands refer to routers. The default is by name. */
    public void setRouterReferenceStyle(RouterReferenceStyle referenceStyle) {
        if (wantedContent.includesDemands()) {
            builder.demandList().setRouterReferenceStyle(referenceStyle);
        }
    }

    /** Ends the read if a count that the reader keeps itself is over a limit. */
    public void checkLimit(InputLimit limit, long count, InputLocation location) {
        limit.check(count, location, builder.diagnostics());
    }

    public TableRow newRouterRow(InputLocation location) {
        return new TableRow(RouterFields.TABLE, location, networkDiagnostics);
    }

    public TableRow newLinkRow(InputLocation location) {
        return new TableRow(LinkFields.TABLE, location, networkDiagnostics);
    }

    public TableRow newDemandRow(InputLocation location) {
        return new TableRow(DemandFields.TABLE, location, demandsDiagnostics);
    }

    /** Adds a router that links refer to by its name. */
    public void addRouter(TableRow row) {
        String name = row.find(RouterFields.ROUTER_NAME);
        if (row.validate() || name != null) {
            addRouter(Objects.requireNonNull(name), row);
        }
    }

    /** Adds a router that links refer to by a key. The key is also the router's name if the row has no label. */
    public void addRouter(String key, TableRow row) {
        if (!row.has(RouterFields.ROUTER_NAME)) {
            row.parse(RouterFields.ROUTER_NAME, key, notation);
        }
        row.validate();
        if (wantedContent.includesNetwork()) {
            builder.topology().addRouter(NameType.normalize(key), row);
        }
    }

    /** Lets demands refer to a router by a second id, such as that of a host attached to it. */
    public void addRouterAlias(String alias, String key) {
        if (wantedContent.includesNetwork()) {
            builder.topology().addRouterAlias(NameType.normalize(alias), NameType.normalize(key));
        }
    }

    public void setMatrixConvention(MatrixConvention convention) {
        if (wantedContent.includesNetwork()) {
            builder.topology().setMatrixConvention(convention);
        }
    }

    /** Returns what the network's file, which is read first, says about matrices in its format. */
    public MatrixConvention matrixConvention() {
        return builder.topology().matrixConvention();
    }

    public void addLink(TableRow row) {
        if (wantedContent.includesNetwork()) {
            builder.topology().addLink(row, isThirdParty);
        }
    }

    /**
     * Adds a one-way link, given in a demand file, between a router and a virtual node: an endpoint that the network
     * file does not contain.
     */
    public void addAccessLink(TableRow row, String virtualNode) {
        if (wantedContent.includesDemands()) {
            builder.topology().addAccessLink(row, virtualNode);
        }
    }

    public void addDemand(TableRow row) {
        hasDemandTable = true;
        demandRowCount++;
        hasTimedDemands |= row.has(DemandFields.TIME);
        if (Objects.equals(parseOptions().conventions().twoWayDemands(), true) && !row.has(DemandFields.TWO_WAY)) {
            row.set(DemandFields.TWO_WAY, true);
        }
        if (wantedContent.includesDemands()) {
            builder.demandList().add(row, isThirdParty, matrixTime);
        }
    }

    public void addRouters(List<DocumentNode.MappingNode> rows) {
        rows.forEach(row -> addRouter(newRouterRow(row.location()).parse(row)));
    }

    public void addLinks(List<DocumentNode.MappingNode> rows) {
        if (!rows.isEmpty() && rows.stream().allMatch(ConvertLayout::matches)) {
            markConvertLayout();
        }
        if (rows.stream().anyMatch(row -> row.get(LinkFields.PRICE) != null)) {
            markCostAsPrice();
        }
        rows.forEach(row -> addLink(newLinkRow(row.location()).parse(row)));
    }

    public void addDemands(List<DocumentNode.MappingNode> rows) {
        markDemandTablePresent();
        rows.forEach(row -> addDemand(newDemandRow(row.location()).parse(row)));
    }

    /**
     * Warns that a rate with no unit was taken as Mbit/s, unless {@code files.rate_unit} is set. This is for formats
     * that define no unit for rates.
     */
    public void warnIfRateHasNoUnit(TableRow row, String rate) {
        if (parseOptions().rateUnit() == null && BARE_NUMBER.matcher(rate).matches()) {
            row.reportAssumption("assumed that " + row.table().rowNoun()
                    + " rates without a unit are in Mbit/s; if not, set files.rate_unit");
        }
    }

    /** Marks the file as one traffic matrix of a time series, at the given time. */
    public void markAsSeriesMatrix(MatrixTime matrixTime) {
        this.matrixTime = matrixTime;
    }

    /**
     * Replaces the matrix's time with the time that the file itself declares. Has no effect unless the file is part of
     * a series.
     */
    public void overrideMatrixTime(MatrixTime declaredTime) {
        matrixTime = matrixTime == null ? null : declaredTime;
    }

    public @Nullable MatrixTime matrixTime() {
        return matrixTime;
    }

    public boolean hasDemandTable() {
        return hasDemandTable;
    }

    public boolean hasRouterTable() {
        return hasRouterTable;
    }

    public boolean hasTimedDemands() {
        return hasTimedDemands;
    }

    public long demandRowCount() {
        return demandRowCount;
    }
}
