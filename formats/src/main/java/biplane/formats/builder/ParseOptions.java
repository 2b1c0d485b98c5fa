package biplane.formats.builder;

import biplane.formats.value.DateOrder;
import biplane.formats.value.ValueNotation;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The user's {@code files.*} settings, which say how to parse data files where the files themselves are ambiguous.
 *
 * @param codePage the encoding of text that is not Unicode
 * @param rateUnit the unit of a rate that is written without one
 */
public record ParseOptions(
        @Nullable Charset codePage,
        @Nullable Character decimalMark,
        @Nullable String rateUnit,
        DateOrder dateOrder,
        Conventions conventions,
        PartSelection parts) {
    public static final ParseOptions DEFAULTS =
            new ParseOptions(null, null, null, DateOrder.UNKNOWN, Conventions.INFERRED, PartSelection.DEFAULTS);

    public ValueNotation notation() {
        ValueNotation.DecimalMarkRule mark =
                decimalMark == null ? ValueNotation.DecimalMarkRule.POINT_ONLY : decimalMark::equals;
        return new ValueNotation(
                mark, "", Objects.requireNonNullElse(rateUnit, ValueNotation.PLAIN.rateUnit()), dateOrder);
    }
}
