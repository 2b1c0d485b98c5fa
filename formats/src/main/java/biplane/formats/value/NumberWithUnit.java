package biplane.formats.value;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number, written with any country's decimal and thousands separators, and the unit that follows it. The number is an
 * exact decimal, so that converting units loses no digits.
 */
public record NumberWithUnit(BigDecimal number, String unit) {
    private static final int MAX_CHARS = 100;
    private static final int DIGITS_IN_A_LONG = 18;
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "([-+\u2212]?) ?([\\d.,](?:[\\d.,]|[ '\u2019_](?=\\d))*+)([eE][-+]?\\d{1,3}(?!\\d))? ?(\\D.*)?");
    private static final Pattern GROUPED_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(\\D)(?:\\d{2,3}\\1)*\\d{3}");
    private static final Pattern AMBIGUOUS_SEPARATOR = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    public static NumberWithUnit parse(String written, ValueNotation.DecimalMarkRule mark)
            throws InvalidValueException {
        if (isPlain(written) && (!mayGroupThousands(written) || mark.readAsDecimalMark('.'))) {
            return new NumberWithUnit(new BigDecimal(written), "");
        }
        String text = fullWidthToAscii(written);
        Matcher parts = NUMBER_AND_UNIT.matcher(text);
        if (text.length() > MAX_CHARS || !parts.matches()) {
            throw notANumber();
        }
        String digits = parts.group(2);
        String exponent = Objects.requireNonNullElse(parts.group(3), "");
        int point = decimalMarkIndex(digits);
        if (exponent.isEmpty()
                && AMBIGUOUS_SEPARATOR.matcher(digits).matches()
                && !mark.readAsDecimalMark(digits.charAt(point))) {
            point = -1;
        }
        String whole = point < 0 ? digits : digits.substring(0, point);
        String fraction = point < 0 ? "" : digits.substring(point + 1);
        if (!isDigits(fraction)
                || !(isDigits(whole) || GROUPED_THOUSANDS.matcher(whole).matches())
                || digits.equals(".")
                || digits.equals(",")) {
            throw notANumber();
        }
        BigDecimal magnitude = new BigDecimal(whole.replaceAll("\\D", "") + "." + fraction + exponent);
        boolean negative = !parts.group(1).isEmpty() && !parts.group(1).equals("+");
        return new NumberWithUnit(
                negative ? magnitude.negate() : magnitude, Objects.requireNonNullElse(parts.group(4), ""));
    }

    /**
     * Returns the decimal mark that a number implies, or empty if the number leaves it open. For example, both
     * {@code 2,5} and {@code 1.000.000} imply a decimal comma.
     */
    public static Optional<Character> inferDecimalMark(String text) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text);
        if (text.length() > MAX_CHARS
                || !parts.matches()
                || AMBIGUOUS_SEPARATOR.matcher(parts.group(2)).matches()) {
            return Optional.empty();
        }
        String digits = parts.group(2);
        int point = decimalMarkIndex(digits);
        if (point >= 0) {
            return Optional.of(digits.charAt(point));
        }
        return digits.contains(".") ? Optional.of(',') : digits.contains(",") ? Optional.of('.') : Optional.empty();
    }

    /**
     * Returns the shortest text that parses back exactly as {@code value} times ten to the power {@code powerOfTen}.
     */
    public static String format(double value, int powerOfTen) {
        BigDecimal exact =
                BigDecimal.valueOf(value).scaleByPowerOfTen(powerOfTen).stripTrailingZeros();
        return Math.abs(exact.scale()) > 30 ? exact.toString() : exact.toPlainString();
    }

    /** Replaces the full-width characters that East Asian keyboards produce with their ASCII equivalents. */
    private static String fullWidthToAscii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= '\uff01' && chars[i] <= '\uff5e') {
                chars[i] = (char) (chars[i] - '\uff01' + '!');
            }
        }
        return new String(chars);
    }

    /**
     * Returns the index of the decimal mark, or -1 if there is none. The mark is the last point or comma, unless that
     * character occurs more than once and so is a thousands separator.
     */
    private static int decimalMarkIndex(String digits) {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        return last >= 0 && digits.indexOf(digits.charAt(last)) == last ? last : -1;
    }

    /**
     * Returns whether the text is only digits, with at most one decimal point. Nearly every number is, and can be
     * parsed without a regular expression.
     */
    private static boolean isPlain(String text) {
        int point = text.indexOf('.');
        if (point < 0) {
            return !text.isEmpty() && text.length() <= DIGITS_IN_A_LONG && isDigits(text);
        }

        return point > 0
                && text.length() <= MAX_CHARS
                && isDigits(text.substring(0, point))
                && isDigits(text.substring(point + 1));
    }

    /** Returns whether the point in a plain number could be a thousands separator, as in {@code 1.500}. */
    private static boolean mayGroupThousands(String text) {
        int point = text.indexOf('.');
        return point > 0 && point <= 3 && text.length() - point == 4 && text.charAt(0) != '0';
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static InvalidValueException notANumber() {
        return new InvalidValueException("is not a number; write one such as 1500 or 2.5");
    }
}
