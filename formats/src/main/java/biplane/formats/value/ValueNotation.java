package biplane.formats.value;

/**
 * The conventions for parsing a value, which come from its column, its file and the user's settings.
 *
 * @param unit the unit that the column or the format gives to a number written without one; empty if there is none
 * @param rateUnit the unit of a rate when neither the value nor {@code unit} gives one
 */
public record ValueNotation(DecimalMarkRule decimalMark, String unit, String rateUnit, DateOrder dateOrder) {
    public static final ValueNotation PLAIN = new ValueNotation(DecimalMarkRule.POINT_ONLY, "", "M", DateOrder.UNKNOWN);

    /**
     * Decides whether the only separator in a number such as {@code 1,500} or {@code 1.500} is a decimal mark or a
     * thousands separator.
     */
    @FunctionalInterface
    public interface DecimalMarkRule {
        DecimalMarkRule POINT_ONLY = separator -> {
            if (separator == ',') {
                throw new InvalidValueException(
                        "is ambiguous, as the comma may mark decimals or thousands; write it with no comma");
            }
            return true;
        };

        /** Decides for one number, and may record the decision as an assumption to warn of. */
        boolean readAsDecimalMark(char separator) throws InvalidValueException;
    }

    public ValueNotation withUnit(String unit) {
        return new ValueNotation(decimalMark, unit, rateUnit, dateOrder);
    }

    public ValueNotation with(DecimalMarkRule mark) {
        return new ValueNotation(mark, unit, rateUnit, dateOrder);
    }

    public ValueNotation with(DateOrder dateOrder) {
        return new ValueNotation(decimalMark, unit, rateUnit, dateOrder);
    }

    public ValueNotation withRateUnit(String rateUnit) {
        return new ValueNotation(decimalMark, unit, rateUnit, dateOrder);
    }
}
