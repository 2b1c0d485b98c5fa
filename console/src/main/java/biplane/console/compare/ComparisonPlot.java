package biplane.console.compare;

import static com.google.common.html.HtmlEscapers.htmlEscaper;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws the plots of a comparison, each as a self-contained SVG image. */
final class ComparisonPlot {
    /** The Okabe-Ito palette, whose colours readers with colour blindness can tell apart. */
    private static final List<String> COLORS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final List<String> DASHES = List.of("none", "6 3", "2 2", "8 3 2 3");
    private static final int ROW_PIXELS = 22;
    private static final int TOP_MARGIN_PIXELS = 34;
    private static final int MAX_LABEL_CHARS = 48;
    private static final int CHAR_WIDTH_PIXELS = 7;

    /** Maps the values on one axis to pixels, over a range that begins and ends on round numbers. */
    private record AxisScale(double low, double high, double step, double fromPixel, double toPixel) {
        static AxisScale of(double min, double max, double fromPixel, double toPixel) {
            double span = max - min > 1e-9 * Math.abs(max) ? max - min : Math.max(1, Math.abs(max));
            double decade = Math.pow(10, Math.floor(Math.log10(span / 4)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * decade)
                    .filter(round -> round >= span / 4)
                    .findFirst()
                    .orElse(10 * decade);
            double low = Math.floor(min / step) * step;
            return new AxisScale(low, Math.max(low + step, Math.ceil(max / step) * step), step, fromPixel, toPixel);
        }

        double pixel(double value) {
            return fromPixel + (value - low) / (high - low) * (toPixel - fromPixel);
        }

        DoubleStream ticks() {
            return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
                    .mapToDouble(i -> Math.rint(low / step + i) * step);
        }
    }

    private final StringBuilder svg = new StringBuilder();

    private ComparisonPlot(String title, int width, int height) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%d\" viewBox=\"0 0 %d %d\""
                        + " font-family=\"sans-serif\" font-size=\"12\"><title>%s</title>",
                width, width, height, title);
        add("<text x=\"4\" y=\"16\" font-weight=\"bold\">%s</text>", title);
    }

    /**
     * Returns the plot of one metric. Each combination of settings has a dot for its mean, a bar for its confidence
     * interval, and a faint dot for each run.
     */
    static String of(Comparison comparison, ComparisonMetric metric) {
        List<Comparison.ComparisonRow> rows = comparison.rows();
        int left = labelWidth(rows);
        int bottom = TOP_MARGIN_PIXELS + ROW_PIXELS * rows.size();
        var range = rows.stream()
                .flatMapToDouble(row -> DoubleStream.concat(values(row, metric), intervalEnds(row.estimate(metric))))
                .summaryStatistics();
        AxisScale x = AxisScale.of(range.getMin(), range.getMax(), left, left + 320);
        var plot = new ComparisonPlot(metric.title(), left + 360, bottom + 26);
        plot.horizontalAxis(x, bottom);
        for (int i = 0; i < rows.size(); i++) {
            Comparison.ComparisonRow row = rows.get(i);
            double y = TOP_MARGIN_PIXELS + ROW_PIXELS * (i + 0.5);
            String color = color(i);
            double[] ends = intervalEnds(row.estimate(metric)).map(x::pixel).toArray();
            plot.text(left - 10, y + 4, "end", label(row));
            plot.add("<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"2\"/>", ends[0], y, ends[1], color);
            values(row, metric).forEach(value -> plot.dot(x.pixel(value), y, 2.5, color + "55"));
            plot.dot(x.pixel(row.estimate(metric).mean()), y, 4.5, color);
        }
        return plot.svg + "</svg>";
    }

    /**
     * Returns the plot of maximum link utilisation against time, with a line for each combination of settings, averaged
     * over its seeds.
     */
    static String peakOverTime(Comparison comparison) {
        List<Comparison.ComparisonRow> rows = comparison.rows();
        List<double[]> peaks = rows.stream().map(ComparisonPlot::meanPeaks).toList();
        int bottom = TOP_MARGIN_PIXELS + 240;
        int seconds = rows.stream()
                .map(row -> row.runs().get(0))
                .mapToInt(run -> run.stepSeconds() * run.peaks().size())
                .max()
                .orElseThrow();
        var range = peaks.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
        AxisScale x = AxisScale.of(0, seconds, 50, 650);
        AxisScale y = AxisScale.of(range.getMin(), range.getMax(), bottom, TOP_MARGIN_PIXELS);
        var plot = new ComparisonPlot(
                "Peak utilisation against time (s)",
                710 + labelWidth(rows),
                Math.max(bottom, TOP_MARGIN_PIXELS + ROW_PIXELS * rows.size()) + 26);
        plot.horizontalAxis(x, bottom);
        y.ticks().forEach(tick -> {
            plot.add("<path d=\"M50 %.1fH650\" stroke=\"#ddd\"/>", y.pixel(tick));
            plot.text(44, y.pixel(tick) + 4, "end", number(tick));
        });
        for (int i = 0; i < rows.size(); i++) {
            int step = rows.get(i).runs().get(0).stepSeconds();
            plot.add("<path fill=\"none\" stroke-width=\"1.8\" stroke=\"%s\"", color(i));
            plot.add(" stroke-dasharray=\"%s\" d=\"M", DASHES.get(i / COLORS.size() % DASHES.size()));
            for (int point = 0; point < peaks.get(i).length; point++) {
                plot.add("%.1f %.1f ", x.pixel(step * (point + 1.0)), y.pixel(peaks.get(i)[point]));
            }
            plot.add("M670 %dh26\"/>", TOP_MARGIN_PIXELS + ROW_PIXELS * i);
            plot.text(702, TOP_MARGIN_PIXELS + ROW_PIXELS * i + 4, "start", label(rows.get(i)));
        }
        return plot.svg + "</svg>";
    }

    private static double[] meanPeaks(Comparison.ComparisonRow row) {
        return IntStream.range(0, row.runs().get(0).peaks().size())
                .mapToDouble(point -> row.runs().stream()
                        .mapToDouble(run -> run.peaks().get(point))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static DoubleStream values(Comparison.ComparisonRow row, ComparisonMetric metric) {
        return row.runs().stream().mapToDouble(run -> run.value(metric));
    }

    /**
     * Returns the two ends of the confidence interval. No metric can be negative, so the lower end is clipped at zero.
     */
    private static DoubleStream intervalEnds(MeanEstimate estimate) {
        double margin = estimate.margin().orElse(0);
        return DoubleStream.of(Math.max(0, estimate.mean() - margin), estimate.mean() + margin);
    }

    private static String color(int row) {
        return COLORS.get(row % COLORS.size());
    }

    /**
     * Returns a row's label, shortened if necessary. The end is kept, because that is where two file paths usually
     * differ.
     */
    private static String label(Comparison.ComparisonRow row) {
        String label = row.label();
        return label.length() <= MAX_LABEL_CHARS ? label : "…" + label.substring(label.length() - MAX_LABEL_CHARS);
    }

    private static int labelWidth(List<Comparison.ComparisonRow> rows) {
        int chars = rows.stream().mapToInt(row -> label(row).length()).max().orElseThrow();
        return 24 + CHAR_WIDTH_PIXELS * chars;
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(9))
                .stripTrailingZeros()
                .toPlainString();
    }

    private void horizontalAxis(AxisScale x, int bottom) {
        x.ticks().forEach(tick -> {
            add("<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/>", x.pixel(tick), TOP_MARGIN_PIXELS, bottom);
            text(x.pixel(tick), bottom + 16, "middle", number(tick));
        });
    }

    private void dot(double x, double y, double radius, String color) {
        add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>", x, y, radius, color);
    }

    private void text(double x, double y, String anchor, String words) {
        add(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
                x, y, anchor, htmlEscaper().escape(words));
    }

    @FormatMethod
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments));
    }
}
