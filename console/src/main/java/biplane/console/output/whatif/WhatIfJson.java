package biplane.console.output.whatif;

import biplane.console.history.NetworkHistory;
import biplane.console.output.plan.PlanJson;
import biplane.console.output.text.JsonDocumentWriter;
import biplane.formats.AtomicFileWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a what-if study as JSON: the statistics of its base plan, and the result of each case. */
public final class WhatIfJson {
    private WhatIfJson() {}

    public static void write(WhatIfStudy study, OutputStream stream) throws IOException {
        JsonDocumentWriter.writeDocument(
                stream, study.basePlan().network(), json -> writeStatisticsAndCases(study, json));
    }

    /**
     * Returns the longer JSON from which the HTML report is made. It adds the base plan's links and demands, and a
     * history with the frames of every case.
     */
    public static AtomicFileWriter.FileContent withHistory(WhatIfStudy study, WhatIfHistoryCollector historyCollector) {
        return new AtomicFileWriter.FileContent() {
            /** Cached, because the content is written twice and building the history may solve cases again. */
            private @Nullable NetworkHistory history;

            @Override
            public void writeTo(OutputStream stream) throws IOException {
                NetworkHistory all = history == null ? historyCollector.historyInOrderOf(study.results()) : history;
                history = all;
                JsonDocumentWriter.writeDocumentWithRouters(
                        stream, study.basePlan().network(), json -> {
                            writeStatisticsAndCases(study, json).writeLinksAndDemands();
                            json.writeHistory(all);
                        });
            }
        };
    }

    private static PlanJson writeStatisticsAndCases(WhatIfStudy study, JsonDocumentWriter json) throws IOException {
        var base = new PlanJson(json, study.basePlan());
        base.writeStatistics(study.method(), study.seconds());
        json.writeObjects("cases", study.results(), result -> {
            for (Map.Entry<String, Object> value :
                    WhatIfColumns.of(study, result).entrySet()) {
                json.out.writeObjectField(value.getKey(), value.getValue());
            }
        });
        return base;
    }
}
