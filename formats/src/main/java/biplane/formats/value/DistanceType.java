package biplane.formats.value;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A length of fibre, written in kilometres, metres or miles, and held in kilometres. */
public record DistanceType() implements ValueType<Double> {
    private static final double MAX_KM = 1e8;
    private static final Map<String, Double> KM_BY_UNIT =
            Map.of("", 1.0, "km", 1.0, "m", 0.001, "mi", 1.609344, "miles", 1.609344);

    @Override
    public Double parse(String text, ValueNotation notation) throws InvalidValueException {
        NumberWithUnit amount = NumberWithUnit.parse(text, notation.decimalMark());
        String unit = amount.unit().isEmpty() ? notation.unit() : amount.unit();
        double km = amount.number().doubleValue() * KM_BY_UNIT.getOrDefault(unit.toLowerCase(Locale.ROOT), Double.NaN);
        if (!(km >= 0 && km <= MAX_KM)) {
            throw new InvalidValueException("is not a distance; use 0 or more, in km, m or mi");
        }
        return km;
    }

    @Override
    public boolean acceptsUnit(String unit) {
        return KM_BY_UNIT.containsKey(unit.toLowerCase(Locale.ROOT));
    }

    @Override
    public String format(Double km) {
        return NumberWithUnit.format(km, 0);
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("number", "string"), "minimum", 0);
    }
}
