package biplane.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a workbook from the XML of its worksheets, without the code that the tests check. */
final class SampleWorkbook {
    private static final String TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/";

    /** Style 1 is a date and time, 2 a percentage, 3 a rate in Mbps, 4 a time of day and 5 an elapsed time. */
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0\\ &quot;Mbps&quot;"/>
            <numFmt numFmtId="165" formatCode="[$-409]dd/mm/yyyy\\ hh:mm;@"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="165"/><xf numFmtId="9"/><xf numFmtId="164"/><xf numFmtId="20"/>
            <xf numFmtId="46"/></cellXfs></styleSheet>""";

    private static final String STRINGS = """
            <sst><si><t>Source</t></si><si><t>Target</t></si><si><t>Capacity</t></si>
            <si><t>A_x0031_</t><rPh><t>phonetic</t></rPh></si></sst>""";

    private final Map<String, byte[]> parts = new LinkedHashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder relationships = new StringBuilder();

    /** Adds a sheet of rows such as {@code "from,to,rate"}. A number may be followed by {@code @} and its style. */
    SampleWorkbook sheet(String name, String... rows) {
        String xml = Stream.of(rows)
                .map(row -> Stream.of(row.split(",", -1))
                        .map(SampleWorkbook::cell)
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>"));
        return sheetOfXml(name, xml.getBytes(UTF_8));
    }

    private static String cell(String text) {
        String[] numberAndStyle = (text + "@0").split("@", -1);
        return numberAndStyle[0].matches("[\\d.]+")
                ? "<c s='" + numberAndStyle[1] + "'><v>" + numberAndStyle[0] + "</v></c>"
                : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    /** Adds a sheet, which is hidden if its name starts with "Old". */
    SampleWorkbook sheetOfXml(String name, byte[] xml) {
        String id = "sheet" + parts.size();
        parts.put("xl/" + id + ".xml", xml);
        sheets.append("<sheet name='%s' r:id='%s' state='%s'/>"
                .formatted(name, id, name.startsWith("Old") ? "hidden" : "visible"));
        relationships.append(relationship(id, "worksheet", "/xl/" + id + ".xml"));
        return this;
    }

    private static String relationship(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + TYPES + type + "' Target='" + target + "'/>";
    }

    byte[] bytes() {
        Map<String, byte[]> all = new TreeMap<>(parts);
        Map.of(
                        "_rels/.rels",
                                "<Relationships>" + relationship("w", "officeDocument", "xl/workbook.xml")
                                        + "</Relationships>",
                        "xl/_rels/workbook.xml.rels",
                                "<Relationships>" + relationships + relationship("s", "styles", "styles.xml")
                                        + relationship("t", "sharedStrings", "strings.xml") + "</Relationships>",
                        "xl/workbook.xml", "<workbook><sheets>" + sheets + "</sheets></workbook>",
                        "xl/styles.xml", STYLES,
                        "xl/strings.xml", STRINGS)
                .forEach((name, xml) -> all.put(name, xml.getBytes(UTF_8)));
        return zip(all);
    }

    static byte[] zip(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
