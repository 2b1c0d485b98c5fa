package biplane.formats.reader;

import static biplane.formats.table.LinkFields.CAPACITY;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.RateType;
import biplane.formats.value.ValueNotation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns SNDlib's nodes, links and demands into rows. The readers of the native and the XML format only parse the
 * syntax, and pass each value to this class as text.
 */
final class SndlibImporter {
    private static final String UNLIMITED = "UNLIMITED";

    private final RowSink sink;
    private final InputDiagnostics diagnostics;
    private ValueNotation notation;

    SndlibImporter(RowSink sink, InputDiagnostics diagnostics) {
        this.sink = sink;
        this.diagnostics = diagnostics;
        notation = sink.notation();
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
        sink.markCostAsPrice();
        sink.markDemandDirectionUnstated();
    }

    void applyMetadata(InputLocation location, String key, String value) {
        if (key.equals("unit") && !value.isEmpty()) {
            if (RateType.TRAFFIC.acceptsUnit(value)) {
                notation = sink.notation().withUnit(value);
            } else if (sink.parseOptions().rateUnit() == null) {
                throw diagnostics.fatal(
                        location,
                        "the unit " + ErrorPhrases.quote(value) + " is not a rate in bits; set files.rate_unit");
            }
        } else if (key.equals("time") && !value.isEmpty()) {
            try {
                MatrixTime matrixTime = MatrixTime.TYPE.parse(value, ValueNotation.PLAIN);
                if (matrixTime.isAbsolute()) {
                    sink.overrideMatrixTime(matrixTime);
                }
            } catch (InvalidValueException e) {
                // The time of a monthly or yearly matrix has no day and does not parse. The file's name orders such a
                // matrix in a series.
            }
        }
    }

    void addNode(InputLocation location, String id, @Nullable String x, @Nullable String y, boolean geographical) {
        sink.addRouter(sink.newRouterRow(location)
                .parse(RouterFields.ROUTER_NAME, id, notation)
                .parse(geographical ? RouterFields.LONGITUDE : RouterFields.X, x, notation)
                .parse(geographical ? RouterFields.LATITUDE : RouterFields.Y, y, notation));
    }

    /**
     * Collects the values of one link. The capacity can be chosen only once all of the link's modules have been read.
     */
    final class SndlibLinkBuilder {
        private final TableRow row;
        private double smallestModuleMbps = Double.POSITIVE_INFINITY;

        SndlibLinkBuilder(InputLocation location, @Nullable String id) {
            row = sink.newLinkRow(location).parse(LinkFields.ID, id, notation);
        }

        void setSource(String node) {
            row.parse(LinkFields.FROM, node, notation);
        }

        void setTarget(String node) {
            row.parse(LinkFields.TO, node, notation);
        }

        void setRoutingCost(String cost) {
            row.parse(LinkFields.COST, isZero(cost) ? null : cost, notation);
        }

        void setInstalledCapacity(String capacity) {
            row.parse(CAPACITY, isZero(capacity) ? null : capacity, notation);
        }

        void addModule(String capacity) {
            if (!isZero(capacity) && !capacity.equalsIgnoreCase(UNLIMITED)) {
                Double mbps = sink.newLinkRow(row.location())
                        .parse(CAPACITY, capacity, notation)
                        .find(CAPACITY);
                smallestModuleMbps = mbps == null ? smallestModuleMbps : Math.min(smallestModuleMbps, mbps);
            }
        }

        void finish() {
            if (!row.has(CAPACITY) && Double.isFinite(smallestModuleMbps)) {
                row.set(CAPACITY, smallestModuleMbps)
                        .reportAssumption(
                                "used the smallest module's capacity, in each direction, where no capacity is installed");
            }
            sink.addLink(row);
        }
    }

    /** Adds a demand. The keys of {@code parts} are the element names of SNDlib's XML format. */
    void addDemand(InputLocation location, @Nullable String id, Map<String, String> parts) {
        String maxHops = parts.getOrDefault("maxPathLength", UNLIMITED);
        TableRow row = sink.newDemandRow(location)
                .parse(DemandFields.ID, id, notation)
                .parse(DemandFields.FROM, parts.get("source"), notation)
                .parse(DemandFields.TO, parts.get("target"), notation)
                .parse(DemandFields.RATE, parts.get("demandValue"), notation)
                .parse(
                        DemandFields.CONSTRAINTS.maxHops,
                        maxHops.equalsIgnoreCase(UNLIMITED) ? null : maxHops,
                        ValueNotation.PLAIN);
        String routingUnit = parts.getOrDefault("routingUnit", "1");
        if (!routingUnit.equals("1") && !routingUnit.matches("1\\.0*")) {
            row.reportAssumption(
                    "used the demand value as the rate, and ignored a routing unit other than 1; if values count such units, set scale");
        }
        sink.addDemand(row);
    }

    void warnAdmissiblePathsIgnored(InputLocation location) {
        sink.newDemandRow(location)
                .reportAssumption(
                        "ignored the admissible paths, so that any path may be used; convert the file, and restrict a demand with 'via' or 'avoid'");
    }

    private static boolean isZero(String number) {
        return number.chars().allMatch(c -> c == '0' || c == '.');
    }
}
