package biplane.formats.value;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether the day or the month comes first in a date such as {@code 01/02/2024}. */
public enum DateOrder {
    UNKNOWN,
    DAY_FIRST,
    MONTH_FIRST;

    static final Pattern AMBIGUOUS_DATE = Pattern.compile("(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4}|\\d\\d)\\b");

    /**
     * Returns the date at the start of the text, if it is in a form in which either the day or the month may come
     * first.
     */
    public static Optional<String> leadingAmbiguousDate(String text) {
        Matcher date = AMBIGUOUS_DATE.matcher(text);
        return date.lookingAt() ? Optional.of(date.group()) : Optional.empty();
    }

    /** Returns the order that a date implies by having a day greater than 12, and otherwise {@link #UNKNOWN}. */
    public static DateOrder inferFrom(String text) {
        Matcher date = AMBIGUOUS_DATE.matcher(text);
        if (!date.lookingAt()) {
            return UNKNOWN;
        }
        return Integer.parseInt(date.group(1)) > 12
                ? DAY_FIRST
                : Integer.parseInt(date.group(2)) > 12 ? MONTH_FIRST : UNKNOWN;
    }
}
