package biplane.formats.builder;

import org.jspecify.annotations.Nullable;

/**
 * The user's word on what the tools that write network files do not agree on. A null leaves it to be inferred.
 *
 * @param directed whether a link with no {@code directed} of its own runs one way only
 * @param costIsMetric whether {@code cost} is also the metric, where no link has a metric
 * @param twoWayDemands whether a demand with no {@code two_way} of its own also flows back
 */
public record Conventions(
        @Nullable Boolean directed,
        @Nullable Boolean costIsMetric,
        @Nullable Boolean twoWayDemands) {
    public static final Conventions INFERRED = new Conventions(null, null, null);
}
