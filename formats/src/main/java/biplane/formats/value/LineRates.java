package biplane.formats.value;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses line rates as engineers write them, such as {@code 10 Gbps}, {@code OC-48}, {@code STM-16}, {@code T3} and
 * {@code 2x10GE}.
 */
public final class LineRates {
    private static final BigDecimal OC_1_MBPS = new BigDecimal("51.84");
    private static final BigDecimal STM_1_MBPS = new BigDecimal("155.52");
    private static final Map<String, String> MBPS_BY_NAME = Map.ofEntries(
            Map.entry("t1", "1.544"),
            Map.entry("ds1", "1.544"),
            Map.entry("t3", "44.736"),
            Map.entry("ds3", "44.736"),
            Map.entry("e1", "2.048"),
            Map.entry("e3", "34.368"),
            Map.entry("fe", "100"),
            Map.entry("fastethernet", "100"),
            Map.entry("ge", "1000"),
            Map.entry("gbe", "1000"),
            Map.entry("gige", "1000"),
            Map.entry("gigabitethernet", "1000"));
    private static final Pattern SPEED = Pattern.compile("""
            (?ix) (?<![\\w.,]) (?:(?<times>[1-9]\\d{0,2}) \\s? [x\u00d7*] \\s?)?
            (?: (?<hierarchy>oc|sts|stm) [-\\s]? (?<level>[1-9]\\d{0,3}) c?
              | (?<number>\\d{1,9}(?:[.,]\\d{1,6})?) (?:\\s?-\\s?\\d{1,9}(?:[.,]\\d{1,6})?)? \\s?
                (?<prefix>[kmgt]) (?:ig|iga|ega|ilo)? (?:b?e | b(?:its?)?(?:ps|/s|/sec|s)?)?
              | (?<name>(?:t|ds|e)-?[13] | fe | gb?e | gig-?e | (?:fast|gigabit)\\s?ethernet) )
            (?!\\w)""");

    private LineRates() {}

    /** Returns the rate in Mbit/s if the whole text is a line rate, and otherwise empty. */
    static OptionalDouble parseMbps(String text) {
        Matcher speed = SPEED.matcher(text);
        return speed.matches() ? mbps(speed) : OptionalDouble.empty();
    }

    /** Returns the first line rate that a link's label mentions, in Mbit/s. For a range, returns the lower end. */
    public static OptionalDouble findMbpsIn(String label) {
        Matcher speed = SPEED.matcher(label);
        return speed.find() ? mbps(speed) : OptionalDouble.empty();
    }

    private static OptionalDouble mbps(Matcher speed) {
        BigDecimal perLineMbps;
        if (speed.group("hierarchy") != null) {
            BigDecimal baseMbps = speed.group("hierarchy").equalsIgnoreCase("stm") ? STM_1_MBPS : OC_1_MBPS;
            perLineMbps = baseMbps.multiply(new BigDecimal(speed.group("level")));
        } else if (speed.group("name") != null) {
            perLineMbps = new BigDecimal(MBPS_BY_NAME.getOrDefault(
                    speed.group("name").toLowerCase(Locale.ROOT).replaceAll("\\W", ""), "0"));
        } else {
            try {
                // A comma before three digits is a thousands separator here, as line rates are not written to three
                // decimals with a comma.
                perLineMbps = NumberWithUnit.parse(speed.group("number"), separator -> separator == '.')
                        .number()
                        .scaleByPowerOfTen(RateType.powerOfTen(speed.group("prefix")));
            } catch (InvalidValueException e) {
                return OptionalDouble.empty();
            }
        }
        double mbps = perLineMbps
                .multiply(new BigDecimal(Objects.requireNonNullElse(speed.group("times"), "1")))
                .doubleValue();
        return mbps >= RateType.CAPACITY.minMbps() && mbps <= RateType.MAX_MBPS
                ? OptionalDouble.of(mbps)
                : OptionalDouble.empty();
    }
}
