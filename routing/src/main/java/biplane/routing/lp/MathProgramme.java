package biplane.routing.lp;

import biplane.routing.Deadline;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.List;
import java.util.Optional;

/**
 * A linear or mixed-integer programme to be minimised. This is the only class that calls OR-Tools' solvers, whose
 * library is loaded at the first solve. Variables and rows are numbered in the order in which they are added.
 */
final class MathProgramme {
    static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /** The solvers' tolerances are absolute, so the objective is scaled to about this value. */
    private static final double SCALED_OBJECTIVE = 1e4;
    /**
     * The GLOP settings to try in turn. The dual simplex method suits few rows and many bounded columns; if it ends
     * without a precise optimum, the primal is tried.
     */
    private static final List<String> SIMPLEX_PARAMETERS = List.of("use_dual_simplex:true", "use_preprocessing:false");
    /**
     * The most branch-and-bound nodes in one solve. The limit counts work and not time, so that a solve ends in the
     * same state on every run.
     */
    private static final int MAX_NODES = 500;

    /** The solver's result, converted back to the units of the unscaled objective. */
    static final class ProgrammeSolution {
        private final MPSolutionResponse response;
        private final double scale;

        private ProgrammeSolution(MPSolutionResponse response, double scale) {
            this.response = response;
            this.scale = scale;
        }

        double objective() {
            return response.getObjectiveValue() / scale;
        }

        /** Returns the lower bound that the solver proved on an integer programme's objective. */
        double lowerBound() {
            return response.getBestObjectiveBound() / scale;
        }

        double value(int variable) {
            return response.getVariableValue(variable);
        }

        /** Returns how much a linear programme's objective rises for each unit added to a row's right-hand side. */
        double dualPrice(int row) {
            return response.getDualValue(row) / scale;
        }
    }

    private final MPModelProto.Builder model = MPModelProto.newBuilder();
    private double scale = 1;

    int addVariable(double min, double max) {
        model.addVariableBuilder().setLowerBound(min).setUpperBound(max);
        return model.getVariableCount() - 1;
    }

    int addBinaryVariable() {
        model.addVariableBuilder().setLowerBound(0).setUpperBound(1).setIsInteger(true);
        return model.getVariableCount() - 1;
    }

    /** Lowers a variable's upper bound to {@code max}, unless it is lower already. */
    void tightenUpperBound(int variable, double max) {
        model.getVariableBuilder(variable)
                .setUpperBound(Math.min(max, model.getVariableBuilder(variable).getUpperBound()));
    }

    /** Suggests a variable's value, as a starting point for the integer solver. */
    void addHint(int variable, double value) {
        model.getSolutionHintBuilder().addVarIndex(variable).addVarValue(value);
    }

    int addRow(double min, LinearExpression expression, double max) {
        MPConstraintProto.Builder row = model.addConstraintBuilder()
                .setLowerBound(min - expression.constant)
                .setUpperBound(max - expression.constant);
        expression.coefficients.forEach((variable, coefficient) -> {
            if (coefficient != 0) {
                row.addVarIndex(variable).addCoefficient(coefficient);
            }
        });
        return model.getConstraintCount() - 1;
    }

    /**
     * Sets the objective. {@code roughValue} is used for scaling and need only have the order of magnitude of the
     * optimum; pass 0 if that is unknown.
     */
    void minimize(LinearExpression objective, double roughValue) {
        scale = roughValue > 0 ? SCALED_OBJECTIVE / roughValue : 1;
        objective.coefficients.forEach((variable, coefficient) ->
                model.getVariableBuilder(variable).setObjectiveCoefficient(scale * coefficient));
        model.setObjectiveOffset(scale * objective.constant);
    }

    /** Returns the optimum of a linear programme, or empty if time ran out or the solver failed. */
    Optional<ProgrammeSolution> solveLinear(Deadline deadline) {
        for (String parameters : SIMPLEX_PARAMETERS) {
            Optional<ProgrammeSolution> optimum = solve(
                            MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING, parameters, deadline)
                    .filter(found -> found.response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL);
            if (optimum.isPresent()) {
                return optimum;
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the best solution of an integer programme that is found within the node limit, or empty if none is. The
     * search stops early once it is within the relative {@code gap} of its lower bound.
     */
    Optional<ProgrammeSolution> solveInteger(double gap, Deadline deadline) {
        String parameters = String.join(
                "\n",
                "limits/totalnodes = " + MAX_NODES,
                "limits/gap = " + gap,
                "numerics/feastol = 1e-8",
                "separating/maxroundsroot = 5",
                "separating/maxrounds = 0",
                "branching/pscost/priority = 100000",
                "misc/catchctrlc = FALSE");
        return solve(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING, parameters, deadline);
    }

    private Optional<ProgrammeSolution> solve(MPModelRequest.SolverType solver, String parameters, Deadline deadline) {
        SolverLibrary.load();
        if (deadline.hasPassed()) {
            return Optional.empty();
        }
        MPModelRequest.Builder request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(solver)
                .setSolverSpecificParameters(parameters);
        deadline.secondsLeft().ifPresent(seconds -> request.setSolverTimeLimitSeconds(Math.max(seconds, 1e-3)));
        MPSolutionResponse response = MPSolver.solveWithProto(request.build());
        return switch (response.getStatus()) {
            case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> Optional.of(new ProgrammeSolution(response, scale));
            case MPSOLVER_MODEL_INVALID, MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS, MPSOLVER_SOLVER_TYPE_UNAVAILABLE ->
                throw new IllegalStateException(response.getStatus() + ": " + response.getStatusStr());
            default -> Optional.empty();
        };
    }
}
