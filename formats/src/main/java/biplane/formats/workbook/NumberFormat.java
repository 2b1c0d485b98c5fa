package biplane.formats.workbook;

import biplane.formats.value.NumberWithUnit;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a cell's number format says about its number (ECMA-376 Part 1, §18.8.30). A workbook stores dates, percentages
 * and amounts with a unit as plain numbers, and only the format tells them apart. A format's rounding is not applied.
 *
 * @param pattern the unit of an amount, or the zeros that a padded number fills
 */
record NumberFormat(Meaning meaning, String pattern) {
    enum Meaning {
        PLAIN,
        PADDED,
        PERCENTAGE,
        AMOUNT,
        DATE,
        TIME_OF_DAY,
        DURATION
    }

    static final NumberFormat GENERAL = new NumberFormat(Meaning.PLAIN, "");

    private static final int MAX_CODE_CHARS = 255;
    private static final double LAST_SERIAL_DAY = 2_958_465;
    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?:General|[#0,.]*[#0]) *([kKMGT]?(?:bps|bit/s|b/s)|[MG]|[mu\u00b5]?s|km)");
    private static final Pattern THREE_DECIMALS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    /** Returns one of the formats that a workbook uses without declaring it. Those above 26 are East Asian. */
    static NumberFormat builtIn(int id) {
        Meaning meaning = switch (id) {
            case 9, 10 -> Meaning.PERCENTAGE;
            case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58 -> Meaning.DATE;
            case 18, 19, 20, 21, 32, 33 -> Meaning.TIME_OF_DAY;
            case 45, 46, 47 -> Meaning.DURATION;
            default -> Meaning.PLAIN;
        };
        return new NumberFormat(meaning, "");
    }

    /** Returns the format that a code such as {@code yyyy-mm-dd} or {@code 0.0 "Gbps"} describes. */
    static NumberFormat of(String code) {
        if (code.length() > MAX_CODE_CHARS) {
            return GENERAL;
        }
        String positive = code.split(";", -1)[0];
        String unquoted = positive.replaceAll("\"[^\"]*\"|[\\\\_*].", "");
        String symbols = unquoted.replaceAll("\\[[^]]*]|(?i:general)", "").toLowerCase(Locale.ROOT);
        Matcher amount = WITH_UNIT.matcher(positive.replaceAll("[\"\\\\]", "").strip());
        if (amount.matches()) {
            return new NumberFormat(Meaning.AMOUNT, amount.group(1));
        } else if (unquoted.matches("(?i).*\\[(h+|m+|s+)].*") || symbols.matches("m+:s+(\\.0+)?")) {
            return new NumberFormat(Meaning.DURATION, "");
        } else if (symbols.matches(".*([dy]|mmm).*")) {
            return new NumberFormat(Meaning.DATE, "");
        } else if (symbols.contains("h")) {
            return new NumberFormat(Meaning.TIME_OF_DAY, "");
        } else if (symbols.contains("%")) {
            return new NumberFormat(Meaning.PERCENTAGE, "");
        }
        return positive.matches("00+") ? new NumberFormat(Meaning.PADDED, positive) : GENERAL;
    }

    /**
     * Returns the number as a user would type it in a CSV file.
     *
     * @param dayZero the date from which the workbook counts days
     */
    String toText(double number, LocalDateTime dayZero) {
        boolean isSerial = number >= 0 && number <= LAST_SERIAL_DAY;
        long millis = Math.round(number * MILLIS_PER_DAY);
        return switch (meaning) {
            case PLAIN -> digits(number, 0);
            case PADDED -> {
                String digits = digits(number, 0);
                yield number >= 0 && number == Math.rint(number) && digits.length() < pattern.length()
                        ? pattern.substring(digits.length()) + digits
                        : digits;
            }
            case PERCENTAGE -> digits(number, 2) + "%";
            case AMOUNT -> digits(number, 0) + " " + pattern;
            case DURATION -> isSerial ? millis + "ms" : digits(number, 0);
            case DATE -> isSerial ? DATE_AND_TIME.format(dayZero.plus(millis, ChronoUnit.MILLIS)) : digits(number, 0);
            case TIME_OF_DAY -> isSerial ? timeOfDay(millis, dayZero) : digits(number, 0);
        };
    }

    /** A bare time of day counts from 1970, so a column of them that runs past midnight must do the same. */
    private static String timeOfDay(long millis, LocalDateTime dayZero) {
        boolean hasDate = millis > 366 * MILLIS_PER_DAY;
        LocalDateTime time = (hasDate ? dayZero : LocalDateTime.of(1970, 1, 1, 0, 0)).plus(millis, ChronoUnit.MILLIS);
        return (millis < MILLIS_PER_DAY ? CLOCK : DATE_AND_TIME).format(time);
    }

    /** Adds a zero to a number such as 1.125, whose point could otherwise be taken for a thousands separator. */
    private static String digits(double number, int powerOfTen) {
        if (powerOfTen == 0 && number == (int) number) {
            return Integer.toString((int) number);
        }
        String text = NumberWithUnit.format(number, powerOfTen);
        return THREE_DECIMALS.matcher(text).matches() ? text + "0" : text;
    }
}
