package biplane.formats.builder;

import biplane.formats.input.InputDiagnostics;

/**
 * Accumulates a network and its demands while their files are being read. The reader of each file adds rows through a
 * {@link RowSink}.
 */
public record NetworkAndDemandsBuilder(
        InputDiagnostics diagnostics,
        ParseOptions parseOptions,
        TopologyBuilder topology,
        DemandListBuilder demandList) {
    public NetworkAndDemandsBuilder(InputDiagnostics diagnostics, ParseOptions parseOptions) {
        this(
                diagnostics,
                parseOptions,
                new TopologyBuilder(diagnostics, parseOptions.conventions()),
                new DemandListBuilder(diagnostics));
    }

    public RowSink newSink(WantedContent wantedContent) {
        return new RowSink(this, wantedContent);
    }
}
