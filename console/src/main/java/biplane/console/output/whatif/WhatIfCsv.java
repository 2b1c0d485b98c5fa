package biplane.console.output.whatif;

import biplane.formats.ResultCsvWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a what-if study as CSV, with a row for each case. */
public final class WhatIfCsv {
    private WhatIfCsv() {}

    public static void write(WhatIfStudy study, OutputStream out) throws IOException {
        ResultCsvWriter.write(
                study.results().stream()
                        .map(result -> WhatIfColumns.of(study, result))
                        .toList(),
                out);
    }
}
