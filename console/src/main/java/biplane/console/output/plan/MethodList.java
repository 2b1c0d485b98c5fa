package biplane.console.output.plan;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.model.Network;
import biplane.routing.Methods;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The list of routing methods that {@code optimize --list-methods} prints, built-in methods and those from plug-ins.
 */
public record MethodList(List<String> pluginMethodNames) {
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Methods.MethodFamily family : Methods.MethodFamily.values()) {
            lines.add(family.title());
            Methods.all().stream()
                    .filter(entry -> entry.family() == family)
                    .map(entry -> String.format(
                            Locale.ROOT, "  %-15s %s (%s)", entry.name(), entry.summary(), entry.source()))
                    .forEach(lines::add);
            lines.add("");
        }
        lines.add("From plug-ins: " + String.join(", ", pluginMethodNames) + " (see docs/plugins.md)");
        lines.add("");
        lines.add("Each also works as te.method. docs/methods.md says which to choose, and lists their options.");
        return lines;
    }

    public void writeJson(OutputStream stream) throws IOException {
        JsonDocumentWriter.writeDocument(stream, new Network(List.of(), List.of()), json -> {
            json.writeStrings("plugins", pluginMethodNames);
            json.writeObjects("methods", Methods.all(), entry -> {
                json.out.writeStringField("name", entry.name());
                json.out.writeStringField("family", JsonDocumentWriter.keyOf(entry.family()));
                json.out.writeStringField("summary", entry.summary());
                json.out.writeStringField("source", entry.source());
            });
        });
    }
}
