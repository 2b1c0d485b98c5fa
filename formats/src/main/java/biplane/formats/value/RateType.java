package biplane.formats.value;

import biplane.formats.input.ErrorPhrases;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A bit rate, held in Mbit/s. It is written as a plain number, a number with a unit, or a line rate such as
 * {@code OC-48}.
 */
public record RateType(double minMbps) implements ValueType<Double> {
    /** The highest rate that is accepted, 1 Pbit/s. */
    public static final double MAX_MBPS = 1e9;
    /**
     * The limit on the sum of a scenario's rates. It is about a ninth of the bit/s that fit in a {@code long}, so that
     * sums cannot overflow.
     */
    public static final double MAX_TOTAL_MBPS = 1e12;

    public static final RateType CAPACITY = new RateType(1e-6);
    public static final RateType TRAFFIC = new RateType(0);

    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?:(k|m|g|t)(?:ilo|ega|iga|ig|era)?)? ?(?:b?e|b(?:its?)? ?(?:ps|/ ?s|/ ?sec|per ?sec(?:ond)?|s)?)?");
    private static final Pattern BYTES = Pattern.compile("(?i:[kmgt]?i?)(?:B|Bps|B/[sS]|(?i:bytes?.*))");

    @Override
    public Double parse(String text, ValueNotation notation) throws InvalidValueException {
        double mbps = mbps(text, notation);
        if (mbps < minMbps) {
            throw new InvalidValueException(
                    minMbps > 0
                            ? "is too small; use a rate above 0, of at least 1 bit/s"
                            : "is negative; use a rate of 0 or more");
        }
        if (mbps > MAX_MBPS) {
            throw new InvalidValueException(
                    "is over 1 Pbit/s; a rate without a unit is read as Mbit/s, so add its unit or set files.rate_unit");
        }
        return mbps;
    }

    private static double mbps(String text, ValueNotation notation) throws InvalidValueException {
        if (Character.isLetter(text.charAt(0)) || text.indexOf('x') > 0 || text.indexOf('\u00d7') > 0) {
            return LineRates.parseMbps(text)
                    .orElseThrow(() -> new InvalidValueException("is not a rate; write one such as 200, 10G or OC-48"));
        }
        NumberWithUnit amount = NumberWithUnit.parse(text, notation.decimalMark());
        String unit = !amount.unit().isEmpty()
                ? amount.unit()
                : !notation.unit().isEmpty() ? notation.unit() : notation.rateUnit();
        return amount.number().scaleByPowerOfTen(powerOfTen(unit)).doubleValue();
    }

    /** Returns the power of ten that converts the unit to Mbit/s, such as 3 for {@code G}. */
    static int powerOfTen(String unit) throws InvalidValueException {
        if (unit.equals("M") || unit.equals("k")) {
            return unit.equals("M") ? 0 : -3;
        }
        if (BYTES.matcher(unit).matches()) {
            throw new InvalidValueException("is ambiguous, as " + ErrorPhrases.quote(unit)
                    + " may mean bytes; give it in bits, as in Mbit/s or Gbps");
        }
        Matcher parts = UNIT.matcher(unit);
        if (!parts.matches() || unit.isBlank() || unit.equalsIgnoreCase("e")) {
            throw new InvalidValueException("has the unknown unit " + ErrorPhrases.quote(unit)
                    + "; use bit/s, k, M, G or T, as in 10G or 10 Gbps");
        }
        return parts.group(1) == null ? -6 : 3 * "kmgt".indexOf(parts.group(1).toLowerCase(Locale.ROOT)) - 3;
    }

    @Override
    public boolean acceptsUnit(String unit) {
        return !BYTES.matcher(unit).matches() && UNIT.matcher(unit).matches();
    }

    @Override
    public String format(Double mbps) {
        return NumberWithUnit.format(mbps, 0);
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("number", "string"), "minimum", minMbps, "maximum", MAX_MBPS);
    }
}
