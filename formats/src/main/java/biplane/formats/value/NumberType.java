package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import java.util.List;
import java.util.Map;

/** A finite number within a range, which may also be written as a percentage. */
public record NumberType(double min, double max) implements ValueType<Double> {
    public static final NumberType ANY = new NumberType(-1e18, 1e18);

    @Override
    public Double parse(String text, ValueNotation notation) throws InvalidValueException {
        NumberWithUnit amount = NumberWithUnit.parse(text, notation.decimalMark());
        if (!amount.unit().isEmpty() && !amount.unit().equals("%")) {
            throw new InvalidValueException("is not a plain number; leave out " + ErrorPhrases.quote(amount.unit()));
        }
        boolean percent = amount.unit().equals("%") || notation.unit().equals("%");
        double value = amount.number().scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
        if (value < min || value > max) {
            throw new InvalidValueException("is out of range; use a number from " + format(min) + " to " + format(max));
        }
        return value;
    }

    @Override
    public String format(Double value) {
        return NumberWithUnit.format(value, 0);
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("number", "string"), "minimum", min, "maximum", max, "pattern", "^[-+]?[0-9.]");
    }
}
