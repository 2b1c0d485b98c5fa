package biplane.formats.value;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An integer within a range. */
public record IntegerType(long min, long max) implements ValueType<Long> {
    @Override
    public Long parse(String text, ValueNotation notation) throws InvalidValueException {
        NumberWithUnit amount = NumberWithUnit.parse(text, notation.decimalMark());
        BigDecimal number = amount.number();
        if (!amount.unit().isEmpty()
                || number.stripTrailingZeros().scale() > 0
                || number.compareTo(BigDecimal.valueOf(min)) < 0
                || number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new InvalidValueException("is out of range; use a whole number from " + min + " to " + max);
        }
        return number.longValue();
    }

    @Override
    public String format(Long value) {
        return value.toString();
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", "integer", "minimum", min, "maximum", max);
    }

    public static @Nullable Long widen(@Nullable Integer value) {
        return value == null ? null : Long.valueOf(value);
    }

    public static @Nullable Integer narrow(@Nullable Long value) {
        return value == null ? null : value.intValue();
    }
}
