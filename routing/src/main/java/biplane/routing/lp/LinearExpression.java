package biplane.routing.lp;

import java.util.LinkedHashMap;
import java.util.Map;

/** A mutable linear expression: a constant plus multiples of the variables of a {@link MathProgramme}. */
final class LinearExpression {
    final Map<Integer, Double> coefficients = new LinkedHashMap<>();
    double constant;

    LinearExpression add(double coefficient, int variable) {
        coefficients.merge(variable, coefficient, Double::sum);
        return this;
    }

    LinearExpression add(double multiple, LinearExpression other) {
        other.coefficients.forEach((variable, coefficient) -> add(multiple * coefficient, variable));
        return add(multiple * other.constant);
    }

    LinearExpression add(double more) {
        constant += more;
        return this;
    }
}
