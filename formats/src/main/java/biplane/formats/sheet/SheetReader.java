package biplane.formats.sheet;

import biplane.formats.builder.RowSink;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.InputText;
import java.io.IOException;
import java.util.List;

/** Reads a text table of links, demands or routers, after detecting its layout. */
public final class SheetReader {
    private SheetReader() {}

    /** Reads the file, and returns the name of its format. */
    public static String read(InputText input, RowSink sink) throws IOException {
        SheetLayout layout = SheetLayout.detect(input)
                .orElseThrow(() -> SheetLayout.missingEndpointError(input)
                        .orElseGet(() -> input.diagnostics()
                                .fatal(
                                        input.location(1),
                                        "this is in no known format, and no line is a table's header; start a table with a line such as "
                                                + (sink.wantedContent() == WantedContent.DEMANDS
                                                        ? "from,to,rate"
                                                        : "from,to,capacity"))));
        if (layout.isFollowedByOtherText(input)) {
            throw input.diagnostics()
                    .fatal(
                            input.location(layout.titleLines().size() + 1),
                            "this is in no known format: this line looks like a header, but the lines under it are not its rows; give a file that holds only the table, with one delimiter throughout");
        }
        if (layout.kind() == SheetLayout.SheetKind.MATRIX) {
            MatrixSheetReader.read(input, layout, sink);
        } else {
            new RowSheetReader(input, layout, sink).read();
        }
        return layout.formatName();
    }

    /**
     * Reads a file that is known to list routers, and returns the name of its format. A single column of names is
     * enough.
     */
    public static String readRouters(InputText input, RowSink sink) throws IOException {
        SheetLayout layout = SheetLayout.detect(input)
                .filter(found -> found.kind() == SheetLayout.SheetKind.ROUTERS)
                .orElseGet(() -> new SheetLayout(SheetLayout.SheetKind.ROUTERS, ',', List.of(), List.of(), List.of()));
        new RowSheetReader(input, layout, sink).read();
        return layout.formatName();
    }

    /** Splits one line into cells at a known delimiter. */
    public static List<String> splitLine(String line, char delimiter) {
        return CsvRecordReader.split(line, delimiter);
    }
}
