package biplane.formats;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.value.DurationType;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueNotation;
import biplane.formats.value.ValueType;
import biplane.model.Units;
import java.util.List;

/**
 * Parses the values of command-line flags, and formats times in the same notation. A method that parses or checks a
 * value throws an {@link InputException} that names the flag if the value is invalid.
 */
public final class FlagValues {
    private FlagValues() {}

    /** Formats a time as text such as {@code 250ms} or {@code 30s}, which parses back to the same value. */
    public static String formatTime(long micros) {
        return TimeType.ANY.format(micros);
    }

    /** Formats the duration of a run as a time, or as {@code forever}. */
    public static String formatDuration(long micros) {
        return new DurationType(TimeType.ANY).format(micros);
    }

    /** Parses a flag's value as a time with a unit, such as {@code 250ms}. */
    public static long parseTimeMicros(String flag, String text) {
        return parse(flag, text, TimeType.ANY);
    }

    /**
     * Parses a flag's value as a duration from 1 ms to 365 days, or {@code forever}, which gives {@link Units#NEVER}.
     */
    public static long parseDurationMicros(String flag, String text) {
        return parse(flag, text, new DurationType(new TimeType(Units.MILLISECOND, TimeType.DAY * 365, "")));
    }

    /** Parses a flag's value as a positive fraction, such as {@code 0.1} or {@code 10%}. */
    public static double parseFraction(String flag, String text, double max) {
        return parse(flag, text, new NumberType(1e-6, max));
    }

    private static <T> T parse(String flag, String text, ValueType<T> type) {
        try {
            if (text.isBlank()) {
                throw new InvalidValueException("is empty; give it a value");
            }
            return type.parse(text.strip(), ValueNotation.PLAIN);
        } catch (InvalidValueException e) {
            throw new InputException(flag + ": " + ErrorPhrases.quote(text) + " " + e.getMessage());
        }
    }

    /** Checks that a flag's value is one of the given names, and suggests the nearest name if it is not. */
    public static void requireOneOf(String flag, String text, List<String> names) {
        if (!names.contains(text)) {
            throw new InputException(
                    flag + ": unknown " + ErrorPhrases.quote(text) + "; " + ErrorPhrases.suggest(text, names));
        }
    }
}
