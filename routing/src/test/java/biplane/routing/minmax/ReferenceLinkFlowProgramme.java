package biplane.routing.minmax;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.routing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * An independent reference for the min-max solver: a linear programme with a variable for each demand on each link and
 * one for the maximum link utilisation, solved by the simplex method.
 */
final class ReferenceLinkFlowProgramme {
    private final List<LinearConstraint> rows = new ArrayList<>();
    private final int peakVariable;

    /** Builds the programme for a problem in which every demand has a path. */
    ReferenceLinkFlowProgramme(Problem problem) {
        List<Link> links = problem.network().links();
        List<Demand> demands = problem.demands();
        peakVariable = demands.size() * links.size();
        for (int d = 0; d < demands.size(); d++) {
            Demand demand = demands.get(d);
            for (int router = 0; router < problem.network().routers().size(); router++) {
                double[] arriving = new double[peakVariable + 1];
                for (int l = 0; l < links.size(); l++) {
                    Link link = links.get(l);
                    arriving[d * links.size() + l] = (link.to() == router ? 1 : 0) - (link.from() == router ? 1 : 0);
                }
                if (router != demand.from()) {
                    rows.add(
                            new LinearConstraint(arriving, Relationship.EQ, router == demand.to() ? demand.mbps() : 0));
                }
            }
        }
        for (int l = 0; l < links.size(); l++) {
            double[] overload = new double[peakVariable + 1];
            for (int d = 0; d < demands.size(); d++) {
                overload[d * links.size() + l] = 1;
            }
            overload[peakVariable] = -links.get(l).capacityMbps();
            rows.add(new LinearConstraint(overload, Relationship.LEQ, 0));
        }
    }

    double minPeak() {
        return minimize(peakAlone(), rows);
    }

    double minUsageMbps(double atPeak) {
        double[] usage = new double[peakVariable + 1];
        Arrays.fill(usage, 0, peakVariable, 1);
        List<LinearConstraint> limited = new ArrayList<>(rows);
        limited.add(new LinearConstraint(peakAlone(), Relationship.LEQ, atPeak));
        return minimize(usage, limited);
    }

    private double[] peakAlone() {
        double[] row = new double[peakVariable + 1];
        row[peakVariable] = 1;
        return row;
    }

    private static double minimize(double[] costs, List<LinearConstraint> rows) {
        return new SimplexSolver()
                .optimize(
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(rows),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.DANTZIG)
                .getValue();
    }
}
