package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.ValueNotation;
import java.io.IOException;

/** Reads an intra-domain traffic matrix of the TOTEM toolbox, as the GÉANT measurements of 2005 are published. */
final class TotemMatrixReader implements FormatReader {
    @Override
    public String name() {
        return "TOTEM matrix";
    }

    @Override
    public boolean recognizes(InputText input) {
        return XmlStreamParser.rootName(input).equals("TrafficMatrixFile");
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        TotemInfo info = new TotemInfo();
        XmlStreamParser.read(
                input,
                root -> root.forEachChild(section -> {
                    switch (section.name()) {
                        case "info" -> info.read(section);
                        case "IntraTM" -> readMatrix(section, info, sink, input.diagnostics());
                        case "InterTM" ->
                            throw input.diagnostics()
                                    .fatal(
                                            section.location(),
                                            "this is an inter-domain matrix, whose destinations are prefixes; have TOTEM turn it into an intra-domain matrix");
                        default -> {}
                    }
                }));
    }

    private static void readMatrix(XmlStreamElement matrix, TotemInfo info, RowSink sink, InputDiagnostics diagnostics)
            throws IOException {
        sink.markDemandTablePresent();
        if (!info.date().isEmpty() && sink.matrixTime() != null) {
            try {
                sink.overrideMatrixTime(MatrixTime.TYPE.parse(info.date(), ValueNotation.PLAIN));
            } catch (InvalidValueException e) {
                diagnostics.recordAssumption(
                        matrix.location(), "ignored a date that cannot be read, and went by the file's name", "file");
            }
        }
        // As in TOTEM, a matrix with no unit has its domain's.
        String unit = info.bandwidthUnit().isEmpty() && sink.parseOptions().rateUnit() == null
                ? sink.matrixConvention().rateUnit()
                : info.bandwidthUnit();
        ValueNotation notation =
                ValueNotation.PLAIN.withRateUnit(sink.notation().rateUnit()).withUnit(unit);
        matrix.forEachChild(
                "src",
                source -> source.forEachChild("dst", destination -> {
                    TableRow row = sink.newDemandRow(destination.location())
                            .parse(DemandFields.FROM, source.attribute("id"), notation)
                            .parse(DemandFields.TO, destination.attribute("id"), notation);
                    String rate = destination.readText();
                    if (unit.isEmpty()) {
                        sink.warnIfRateHasNoUnit(row, rate);
                    }
                    sink.addDemand(row.parse(DemandFields.RATE, rate, notation));
                }));
    }
}
