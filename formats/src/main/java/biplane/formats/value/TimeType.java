package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import biplane.model.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A length of time within a range, held in microseconds.
 *
 * @param defaultUnit the unit of a number that is written without one; empty if a unit is required
 */
public record TimeType(long minMicros, long maxMicros, String defaultUnit) implements ValueType<Long> {
    public static final long MINUTE = 60 * Units.SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    public static final TimeType ANY = new TimeType(0, 36_500 * DAY, "");
    public static final TimeType DELAY = new TimeType(0, HOUR, "ms");

    @Override
    public Long parse(String text, ValueNotation notation) throws InvalidValueException {
        NumberWithUnit amount = NumberWithUnit.parse(text, notation.decimalMark());
        String unit =
                !amount.unit().isEmpty() ? amount.unit() : !notation.unit().isEmpty() ? notation.unit() : defaultUnit;
        if (unit.isEmpty() && amount.number().signum() != 0) {
            throw new InvalidValueException("has no unit; write it as " + text + "s, or in ms, m or h");
        }
        BigDecimal unitMicros = unit.isEmpty() ? BigDecimal.ONE : microsPerUnit(unit);
        if (unitMicros == null) {
            throw new InvalidValueException(
                    "has the unknown unit " + ErrorPhrases.quote(unit) + "; use one of us, ms, s, m, h, d");
        }
        BigDecimal micros = amount.number().multiply(unitMicros);
        if (micros.compareTo(BigDecimal.valueOf(minMicros)) < 0
                || micros.compareTo(BigDecimal.valueOf(maxMicros)) > 0) {
            throw new InvalidValueException("is out of range; use a time from " + formatWithUnit(minMicros) + " to "
                    + formatWithUnit(maxMicros));
        }
        return micros.setScale(0, RoundingMode.HALF_UP).longValue();
    }

    private static @Nullable BigDecimal microsPerUnit(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "ns" -> BigDecimal.valueOf(1, 3);
            case "us", "\u00b5s", "\u03bcs", "usec", "micros", "microsecond", "microseconds" -> BigDecimal.ONE;
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> BigDecimal.valueOf(Units.MILLISECOND);
            case "s", "sec", "secs", "second", "seconds" -> BigDecimal.valueOf(Units.SECOND);
            case "m", "min", "mins", "minute", "minutes" -> BigDecimal.valueOf(MINUTE);
            case "h", "hr", "hour", "hours" -> BigDecimal.valueOf(HOUR);
            case "d", "day", "days" -> BigDecimal.valueOf(DAY);
            default -> null;
        };
    }

    @Override
    public boolean acceptsUnit(String unit) {
        return microsPerUnit(unit) != null;
    }

    @Override
    public String format(Long micros) {
        BigDecimal defaultUnitMicros = microsPerUnit(defaultUnit);
        return defaultUnitMicros == null
                ? formatWithUnit(micros)
                : BigDecimal.valueOf(micros)
                        .divide(defaultUnitMicros, MathContext.DECIMAL64)
                        .toPlainString();
    }

    private static String formatWithUnit(long micros) {
        if (micros >= DAY && micros % DAY == 0) {
            return micros / DAY + "d";
        }
        if (micros >= HOUR && micros % HOUR == 0) {
            return micros / HOUR + "h";
        }
        boolean seconds = micros == 0 || Math.abs(micros) >= Units.SECOND;
        return BigDecimal.valueOf(micros, seconds ? 6 : 3).stripTrailingZeros().toPlainString()
                + (seconds ? "s" : "ms");
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> schema = new HashMap<>(Map.of("type", List.of("string", "number"), "minimum", 0));
        schema.put("pattern", "^[0-9.]+( ?[a-zA-Z\u00b5]+)" + (defaultUnit.isEmpty() ? "$" : "?$"));
        if (defaultUnit.isEmpty()) {
            schema.put("maximum", 0);
        }
        return schema;
    }
}
