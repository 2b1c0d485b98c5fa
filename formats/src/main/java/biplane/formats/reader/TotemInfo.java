package biplane.formats.reader;

import biplane.formats.tree.XmlStreamElement;
import java.io.IOException;
import java.util.Locale;

/** The {@code info} section of a TOTEM domain or traffic matrix. A value that it omits is an empty string. */
final class TotemInfo {
    private String date = "";
    private String bandwidthUnit = "";
    private String delayUnit = "";

    void read(XmlStreamElement info) throws IOException {
        info.forEachChild(item -> {
            if (item.name().equals("date")) {
                date = item.readText();
            } else if (item.name().equals("units")) {
                item.forEachChild("unit", unit -> {
                    // TOTEM's units are all in bits, and it writes them in either case.
                    String value =
                            unit.attributes().getOrDefault("value", "").strip().toLowerCase(Locale.ROOT);
                    if ("delay".equalsIgnoreCase(unit.attribute("type"))) {
                        delayUnit = value;
                    } else {
                        bandwidthUnit = value;
                    }
                });
            }
        });
    }

    String date() {
        return date;
    }

    String bandwidthUnit() {
        return bandwidthUnit;
    }

    String delayUnit() {
        return delayUnit;
    }
}
