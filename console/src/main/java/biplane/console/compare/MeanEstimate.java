package biplane.console.compare;

import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The mean of a metric over several seeds, with its confidence interval.
 *
 * @param margin half the width of the 95% confidence interval, from Student's t distribution; empty if there is only
 *     one seed
 */
record MeanEstimate(double mean, OptionalDouble margin) {
    static MeanEstimate of(double... values) {
        var sample = new DescriptiveStatistics(values);
        if (values.length == 1) {
            return new MeanEstimate(values[0], OptionalDouble.empty());
        }
        double t = new TDistribution(values.length - 1).inverseCumulativeProbability(0.975);
        return new MeanEstimate(
                sample.getMean(), OptionalDouble.of(t * sample.getStandardDeviation() / Math.sqrt(values.length)));
    }

    String format(ComparisonMetric metric) {
        return metric.format(mean) + (margin.isPresent() ? " ± " + metric.format(margin.getAsDouble()) : "");
    }
}
