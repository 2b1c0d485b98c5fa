package biplane.console.output.plan;

import biplane.model.Plan;
import biplane.te.ChangeSet;
import java.util.Optional;

/**
 * A plan, with the name of the method that computed it and the time that this took.
 *
 * @param solveSeconds the time of the solve alone, without reading input or printing
 * @param changes the steps that lead from the current plan to this plan, if a current plan was given
 */
public record SolvedPlan(Plan plan, String method, double solveSeconds, Optional<ChangeSet> changes) {}
