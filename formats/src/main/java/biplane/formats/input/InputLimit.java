package biplane.formats.input;

import java.util.Locale;

/**
 * The limits on the size of input. Each is checked while the input is being read, so that oversized input is rejected
 * before it uses much memory.
 */
public enum InputLimit {
    FILE_BYTES(256 << 20, "bytes in a file, unpacked"),
    PIPE_BYTES(32 << 20, "bytes from a pipe"),
    ITEM_CHARS(1 << 20, "characters in one line, value or tag"),
    NAME_CHARS(200, "characters in a name"),
    DEPTH(64, "levels of nesting"),
    VALUES(1_500_000, "values in a YAML, JSON, GML or DOT file"),
    WORKBOOK_CHARS(64 << 20, "bytes of text in a workbook's cells"),
    PARTS(1_000, "worksheets or layers"),
    KEYS(50_000, "keys in one mapping"),
    LISTED_NAMES(1_000, "names in one cell or list"),
    COLUMNS(20_000, "columns"),
    ATTRIBUTES(1_000, "GraphML keys or traffic classes"),
    VIRTUAL_NODES(200, "virtual nodes"),
    ROUTERS(50_000, "routers"),
    LINKS(200_000, "links"),
    DEMANDS(1_000_000, "demands"),
    PYNTM_ROWS(500_000, "demands and LSPs in a pyNTM file"),
    SERIES_MATRICES(200_000, "matrices in a series"),
    SERIES_RATES(8_000_000, "rates in a series"),
    EVENTS(100_000, "events or expectations");

    private final int max;
    private final String description;

    InputLimit(int max, String description) {
        this.max = max;
        this.description = description;
    }

    public int max() {
        return max;
    }

    /** Throws an {@code InputException}, which ends the read, if the count exceeds this limit. */
    public void check(long count, InputLocation location, InputDiagnostics diagnostics) {
        if (count > max) {
            throw diagnostics.fatal(location, errorMessage());
        }
    }

    public String errorMessage() {
        return "over the limit of " + this + "; "
                + (this == VALUES
                        ? "put large tables in CSV files"
                        : "check that this is the right file, or cut it down");
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d %s", max, description);
    }
}
