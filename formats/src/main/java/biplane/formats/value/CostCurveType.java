package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import biplane.model.settings.CostCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A convex link cost curve, given as a list of {@code utilization:cost} points. A number may be a fraction, such as
 * {@code 1/3}.
 */
public record CostCurveType() implements ValueType<CostCurve> {
    private static final NumberType NUMBER = new NumberType(0, 1e12);

    @Override
    public CostCurve parse(String text, ValueNotation notation) throws InvalidValueException {
        List<CostCurve.Breakpoint> points = new ArrayList<>();
        for (String point : NameListType.NAMES.parse(text, notation)) {
            String[] pair = point.split(":", -1);
            if (pair.length != 2) {
                throw new InvalidValueException("has " + ErrorPhrases.quote(point)
                        + ", which is not a [utilisation, cost] point; write [[0, 0], [0.5, 1], [1, 5]]");
            }
            points.add(new CostCurve.Breakpoint(fraction(pair[0]), fraction(pair[1])));
        }
        try {
            return new CostCurve(points);
        } catch (IllegalArgumentException e) {
            throw new InvalidValueException("cannot be used, as " + e.getMessage() + "; correct the points");
        }
    }

    @Override
    public String format(CostCurve curve) {
        return NameListType.NAMES.format(curve.points().stream()
                .map(point -> NUMBER.format(point.utilization()) + ":" + NUMBER.format(point.cost()))
                .toList());
    }

    @Override
    public boolean isList() {
        return true;
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("array", "string"));
    }

    private static double fraction(String text) throws InvalidValueException {
        int slash = text.indexOf('/');
        double value = slash < 0 ? number(text) : number(text.substring(0, slash)) / number(text.substring(slash + 1));
        if (!Double.isFinite(value)) {
            throw new InvalidValueException("divides by zero; correct " + ErrorPhrases.quote(text));
        }
        return value;
    }

    private static double number(String text) throws InvalidValueException {
        if (text.isBlank()) {
            throw new InvalidValueException("lacks a number; give each point a utilisation and a cost");
        }
        return NUMBER.parse(text.strip(), ValueNotation.PLAIN);
    }
}
