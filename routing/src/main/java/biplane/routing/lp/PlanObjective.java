package biplane.routing.lp;

/**
 * What a {@link LexicographicSolver} optimises, in lexicographic order. It first serves all the traffic that fits, if
 * capacity is respected. It then minimises the term. If the term leaves ties, it finally minimises the usage (the sum
 * of the link loads).
 *
 * @param respectsCapacity true to keep links within the utilisation ceiling even if traffic goes unserved; false to
 *     carry all the traffic
 * @param leavesTies whether traffic could take longer paths than it needs without changing the term
 */
record PlanObjective(ObjectiveTerm term, boolean respectsCapacity, boolean leavesTies) {}
