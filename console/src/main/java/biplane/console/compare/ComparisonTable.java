package biplane.console.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Formats a comparison as a table for people to read, in the terminal or in LaTeX. */
public record ComparisonTable(Comparison comparison) {
    private static final Escaper LATEX = latex();

    /** Returns the table as lines of text, with the settings aligned left and the numbers aligned right. */
    public List<String> lines() {
        List<List<String>> cells = comparison.tableCells();
        List<StringBuilder> lines =
                cells.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < cells.get(0).size(); column++) {
            int width = 1;
            for (List<String> row : cells) {
                width = Math.max(width, row.get(column).length());
            }
            String format = (column < comparison.variedKeys().size() ? "%-" : "%") + width + "s  ";
            for (int row = 0; row < cells.size(); row++) {
                lines.get(row).append(format.formatted(cells.get(row).get(column)));
            }
        }
        List<String> text = new ArrayList<>();
        lines.forEach(line -> text.add(line.toString().stripTrailing()));
        text.addAll(List.of("", comparison.caption()));
        return text;
    }

    /** Writes the table as one {@code tabular} environment, which needs no LaTeX package. */
    public void writeLatex(OutputStream out) throws IOException {
        List<String> rows = comparison.tableCells().stream()
                .map(row -> row.stream().map(LATEX::escape).collect(Collectors.joining(" & ", "", " \\\\\n")))
                .toList();
        String columns = "l".repeat(comparison.variedKeys().size()) + "r".repeat(ComparisonMetric.values().length);
        String table = "% " + comparison.caption() + "\n\\begin{tabular}{" + columns + "}\n\\hline\n" + rows.get(0)
                + "\\hline\n" + String.join("", rows.subList(1, rows.size())) + "\\hline\n\\end{tabular}\n";
        out.write(table.getBytes(UTF_8));
    }

    private static Escaper latex() {
        Escapers.Builder escapes = Escapers.builder()
                .addEscape('\\', "\\textbackslash{}")
                .addEscape('~', "\\textasciitilde{}")
                .addEscape('^', "\\textasciicircum{}")
                .addEscape('<', "\\textless{}")
                .addEscape('>', "\\textgreater{}")
                .addEscape('[', "{[}")
                .addEscape('±', "$\\pm$");
        "&%$#_{}".chars().forEach(special -> escapes.addEscape((char) special, "\\" + (char) special));
        return escapes.build();
    }
}
