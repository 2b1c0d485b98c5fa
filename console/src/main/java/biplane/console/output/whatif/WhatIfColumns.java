package biplane.console.output.whatif;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.routing.whatif.CaseImpact;
import biplane.routing.whatif.WhatIfAnalysis;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gives the values of one what-if case under the column names that JSON and CSV share. Each value is a string or a
 * number.
 */
final class WhatIfColumns {
    private WhatIfColumns() {}

    static Map<String, Object> of(WhatIfStudy study, WhatIfAnalysis.CaseResult result) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("case", result.whatIfCase().label());
        values.put("kind", JsonDocumentWriter.keyOf(result.whatIfCase().kind()));
        values.put("displaced_mbps", result.displacedMbps());
        values.put("cut_off_mbps", result.repaired().cutOffMbps());
        put("", result.repaired(), study, values);
        if (result.reoptimized() != null) {
            put("reoptimized_", result.reoptimized(), study, values);
        }
        return values;
    }

    private static void put(String prefix, CaseImpact impact, WhatIfStudy study, Map<String, Object> values) {
        values.put(prefix + "max_utilization", impact.peak());
        values.put(prefix + "unserved_mbps", impact.unservedMbps());
        values.put(
                prefix + "busiest_link",
                impact.busiestLink() < 0
                        ? ""
                        : study.basePlan().network().link(impact.busiestLink()).id());
    }
}
