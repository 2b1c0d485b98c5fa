package biplane.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One line of benchmark output, with its target, if it has one, and whether the target is met. */
record MeasuredFigure(String text, @Nullable String target, boolean meetsTarget) {
    @FormatMethod
    static MeasuredFigure of(String format, @Nullable Object... values) {
        return new MeasuredFigure(String.format(Locale.ROOT, format, values), null, true);
    }

    MeasuredFigure withTarget(String newTarget, boolean met) {
        return new MeasuredFigure(text, newTarget, met);
    }

    @Override
    public String toString() {
        return target == null
                ? text
                : text + "  [" + (meetsTarget ? "meets target: " : "MISSES TARGET: ") + target + "]";
    }
}
