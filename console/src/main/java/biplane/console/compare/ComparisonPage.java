package biplane.console.compare;

import static com.google.common.html.HtmlEscapers.htmlEscaper;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a comparison as one self-contained HTML file, which has no script and makes no network request. */
public record ComparisonPage(Comparison comparison) {
    private static final String TEMPLATE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Biplane comparison</title>
            <style>
              body { font: 15px/1.5 system-ui, sans-serif; margin: 2rem; color: #111; background: #fff; }
              table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 2rem; }
              caption { caption-side: bottom; text-align: left; color: #555; padding-top: .5rem; }
              th, td { padding: .25rem .75rem; border-bottom: 1px solid #ddd; text-align: right; }
              tr > :nth-child(-n + %d) { text-align: left; }
              figure { display: inline-block; margin: 0 1.5rem 1.5rem 0; vertical-align: top; }
              svg { max-width: 100%%; display: block; }
              figure a { font-size: 12px; }
              li { color: #b00020; }
            </style>
            <h1>Comparison</h1>
            <ul>%s</ul>
            <table><caption>%s</caption>%s</table>
            %s
            </html>
            """;

    @SuppressWarnings("InlineFormatString") // The template is easier to read apart from the values that fill it.
    public void write(OutputStream out) throws IOException {
        List<List<String>> cells = comparison.tableCells();
        String table = "<tr>" + elements("th", cells.get(0))
                + cells.stream()
                        .skip(1)
                        .map(row -> "\n<tr>" + elements("td", row))
                        .collect(Collectors.joining());
        String plots = Stream.concat(
                        Stream.of(figure("peak_over_time", ComparisonPlot.peakOverTime(comparison))),
                        Stream.of(ComparisonMetric.values())
                                .map(metric -> figure(metric.key(), ComparisonPlot.of(comparison, metric))))
                .collect(Collectors.joining("\n"));
        String failures = elements("li", comparison.failures());
        out.write(TEMPLATE.formatted(comparison.variedKeys().size(), failures, comparison.caption(), table, plots)
                .getBytes(UTF_8));
    }

    private static String elements(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + htmlEscaper().escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String figure(String name, String svg) {
        return "<figure>" + svg + "<a download=\"" + name + ".svg\" href=\"data:image/svg+xml;base64,"
                + Base64.getEncoder().encodeToString(svg.getBytes(UTF_8)) + "\">Save as SVG</a></figure>";
    }
}
