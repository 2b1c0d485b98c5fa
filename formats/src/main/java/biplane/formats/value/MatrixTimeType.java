package biplane.formats.value;

import biplane.model.Units;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time of a traffic matrix, written as an offset into the run, a date and time, a time of day, Unix time, or
 * {@code always}.
 */
final class MatrixTimeType implements ValueType<MatrixTime> {
    private static final String ALWAYS = "always";
    private static final String CLOCK =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?<fraction>\\.\\d{1,9})?)? ?(?<half>[ap]m)?";
    private static final String OPTIONAL_CLOCK_AND_ZONE =
            "(?:(?:t|,? )" + CLOCK + ")? ?(?<zone>z|utc|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + OPTIONAL_CLOCK_AND_ZONE);
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4}|\\d\\d)" + OPTIONAL_CLOCK_AND_ZONE);
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[-t_](\\d\\d)(\\d\\d)(\\d\\d)?)?");
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final Pattern DAY_THEN_NAME = Pattern.compile("(?<day>\\d\\d?)[-. ]+(?<month>" + MONTHS
            + ")[a-z]*[-., ]+(?<year>\\d{4}|\\d\\d)" + OPTIONAL_CLOCK_AND_ZONE);
    private static final Pattern NAME_THEN_DAY = Pattern.compile(
            "(?<month>" + MONTHS + ")[a-z]*[. ]+(?<day>\\d\\d?),? (?<year>\\d{4})" + OPTIONAL_CLOCK_AND_ZONE);
    private static final Pattern SPREADSHEET_DATE_SERIAL = Pattern.compile("[34]\\d{4}[.,]\\d{4,}");
    private static final Pattern UNIX_SECONDS = Pattern.compile("[12]\\d{9}");
    private static final Pattern UNIX_MILLIS = Pattern.compile("[12]\\d{12}");
    private static final Pattern RELATIVE_TIME = Pattern.compile("[\\d.,]+ ?\\p{L}+");

    @Override
    public MatrixTime parse(String written, ValueNotation notation) throws InvalidValueException {
        String text = written.toLowerCase(Locale.ROOT);
        if (text.equals(ALWAYS)) {
            return MatrixTime.ALWAYS;
        }
        if (!RELATIVE_TIME.matcher(text).matches()) {
            try {
                Long micros = parseAbsoluteMicros(text, notation);
                if (micros != null) {
                    return new MatrixTime(micros, true);
                }
            } catch (DateTimeException e) {
                throw new InvalidValueException("is not a valid date or time; write it as 2024-02-01 13:30");
            }
        }
        return new MatrixTime(TimeType.ANY.parse(written, notation), false);
    }

    private static @Nullable Long parseAbsoluteMicros(String text, ValueNotation notation)
            throws InvalidValueException {
        String unit = notation.unit();
        if (UNIX_SECONDS.matcher(text).matches() && (unit.isEmpty() || unit.equalsIgnoreCase("s"))) {
            return Long.parseLong(text) * Units.SECOND;
        }
        if (UNIX_MILLIS.matcher(text).matches() && (unit.isEmpty() || unit.equalsIgnoreCase("ms"))) {
            return Long.parseLong(text) * Units.MILLISECOND;
        }
        Matcher compact = COMPACT.matcher(text);
        if (unit.isEmpty() && compact.matches()) {
            String clock = compact.group(4) == null ? "" : compact.group(6) == null ? " $4:$5" : " $4:$5:$6";
            return parseAbsoluteMicros(compact.replaceFirst("$1-$2-$3" + clock), notation);
        }
        for (Pattern order : List.of(YEAR_FIRST, DAY_FIRST, DAY_THEN_NAME, NAME_THEN_DAY)) {
            Matcher date = order.matcher(text);
            if (date.matches()) {
                String zone = Objects.requireNonNullElse(date.group("zone"), "z");
                ZoneOffset offset = Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
                LocalDateTime midnight = LocalDateTime.of(year(date), month(date), intGroup(date, "day"), 0, 0);
                return midnight.toEpochSecond(offset) * Units.SECOND + sinceMidnightMicros(date);
            }
        }
        Matcher date = DateOrder.AMBIGUOUS_DATE.matcher(text);
        if (date.lookingAt()) {
            if (notation.dateOrder() == DateOrder.UNKNOWN) {
                throw new InvalidValueException(
                        "is ambiguous, as the day or the month may come first; write the year first,"
                                + " or say which with --set files.date_order=day-first or month-first");
            }
            return parseAbsoluteMicros(
                    date.replaceFirst(notation.dateOrder() == DateOrder.DAY_FIRST ? "$1.$2.$3" : "$2.$1.$3"), notation);
        }
        if (unit.isEmpty() && SPREADSHEET_DATE_SERIAL.matcher(text).matches()) {
            throw new InvalidValueException(
                    "may be a spreadsheet's number for a date; format the column as dates, or give a unit");
        }
        Matcher clock = TIME_OF_DAY.matcher(text);
        return clock.matches() ? sinceMidnightMicros(clock) : null;
    }

    private static long sinceMidnightMicros(Matcher clock) {
        int hour = intGroup(clock, "hour");
        if (clock.group("half") != null) {
            hour = hour % 12 + (clock.group("half").equals("pm") ? 12 : 0);
        }
        if (intGroup(clock, "minute") > 59 || intGroup(clock, "second") > 59) {
            throw new DateTimeException("not a time of day");
        }
        double fraction = Double.parseDouble(Objects.requireNonNullElse(clock.group("fraction"), "0"));
        return hour * TimeType.HOUR
                + intGroup(clock, "minute") * TimeType.MINUTE
                + intGroup(clock, "second") * Units.SECOND
                + Math.round(fraction * Units.SECOND);
    }

    private static int year(Matcher date) {
        return intGroup(date, "year") + (date.group("year").length() == 2 ? 2000 : 0);
    }

    private static int month(Matcher date) {
        int named = MONTHS.indexOf(date.group("month"));
        return named < 0 ? intGroup(date, "month") : named / "jan|".length() + 1;
    }

    private static int intGroup(Matcher matcher, String name) {
        return Integer.parseInt(Objects.requireNonNullElse(matcher.group(name), "0"));
    }

    @Override
    public String format(MatrixTime matrixTime) {
        return matrixTime.equals(MatrixTime.ALWAYS) ? ALWAYS : TimeType.ANY.format(matrixTime.micros());
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("string", "integer"));
    }
}
