package biplane.console.output.whatif;

import biplane.model.Plan;
import biplane.routing.whatif.WhatIfAnalysis;
import java.util.List;

/**
 * The results of a finished what-if study, with the base plan to which its cases were applied.
 *
 * @param results the base case first and the failure cases last, with the worst failure first among them
 */
public record WhatIfStudy(Plan basePlan, String method, double seconds, List<WhatIfAnalysis.CaseResult> results) {
    boolean isReoptimized() {
        return results.get(0).reoptimized() != null;
    }
}
