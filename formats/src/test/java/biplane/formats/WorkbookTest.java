package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.routerNames;
import static biplane.formats.ReaderFixture.sample;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.workbook.Workbook;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends WithReaderFixture {
    private static final String[] LINKS = {"from,to,capacity,directed", "A,B,100,true"};

    @Test
    void readsCellsAsTheSpreadsheetMeansThem() {
        Scenario scenario = read(
                new SampleWorkbook().sheetOfXml("Core", sample("worksheet.xml").getBytes(UTF_8)),
                "files.decimal=comma");

        assertThat(describeLinks(scenario)).containsExactly("A1>B 1125.0", "A1>7 100.0");
        assertThat(scenario.network().link(0).attributes().threshold()).isEqualTo(0.8);
        assertThat(String.join("\n", fixture.warnings))
                .contains("net.xlsx[Core]: read the rows that are hidden", "merged cell");
    }

    @Test
    void findsSheetsByTheirHeadersInAnyOrder() {
        Scenario scenario = read(new SampleWorkbook()
                .sheet("Notes", "Drawn up in spring")
                .sheet("Traffic", "from,to,bandwidth", "A,B,30")
                .sheet("Sheet2", LINKS)
                .sheet("Sheet3", "name,lon,lat", "B,2,41", "A,3,40"));

        assertThat(routerNames(scenario)).containsExactly("B", "A");
        assertThat(describeDemands(scenario)).containsExactly("d0 A>B 30.0");
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("skipped the sheet 'Notes'"));
    }

    @Test
    void readsOneSheetOfEachKindUnlessTheyAreNamed() {
        SampleWorkbook workbook = new SampleWorkbook()
                .sheet("Links", LINKS)
                .sheet("Old traffic", "from,to,rate", "A,B,1")
                .sheet("May", ",A,B", "A,,2", "B,,")
                .sheet("June", "from,to,rate", "A,B,3");

        assertThat(describeDemands(read(workbook))).containsExactly("d0 A>B 2.0");
        assertThat(String.join("\n", fixture.warnings))
                .contains("hidden sheet 'Old traffic'", "from the sheet 'May' and skipped 'June'");
        assertThat(describeDemands(read(workbook, "files.sheets=links,old traffic,June")))
                .containsExactly("d0 A>B 1.0", "d1 A>B 3.0");
        assertThat(fixture.errorMessageOf(() -> read(workbook, "files.sheets=Links,Jnue")))
                .contains("did you mean 'June'?");
    }

    @ParameterizedTest
    @CsvSource({
        "45323.5@1, 45323.541666666664@1",
        "0.5@4, 0.5416666666666666@4",
        "0.9583333333333334@4, 1@4",
        "0@5, 0.041666666666666664@5"
    })
    void readsDatesAndTimes(String first, String anHourLater) {
        Demand demand = read(new SampleWorkbook()
                        .sheet("Links", LINKS)
                        .sheet("Series", "time,from,to,rate", first + ",A,B,1", anHourLater + ",A,B,2"))
                .demands()
                .get(0);

        assertThat(demand.mbpsAt(3600 * Units.SECOND - 1)).isEqualTo(1);
        assertThat(demand.mbpsAt(3600 * Units.SECOND)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <v>1.125</v>      | <v/>                  | net.xlsx[Core]:4: a formula has no stored value
            <v>100</v>        | <v>-1</v>             | net.xlsx[Core]:5: capacity '-1 Mbps' is too small
            <v>3</v>          | <v>2000000000</v>     | net.xlsx: the workbook is damaged, as a cell refers to text
            r="B5"            | r="ZZZZZZ5"           | net.xlsx: the workbook is damaged, as 'ZZZZZZ5'
            <row r="5"        | <row r="2000000000"   | net.xlsx: the workbook is damaged, as row 2000000000
            <worksheet>       | <!DOCTYPE w [<!ENTITY a 'b'>]><worksheet> | net.xlsx:1: the DOCTYPE declares entities
            """)
    void refusesABadCell(String good, String bad, String message) {
        byte[] sheet = sample("worksheet.xml").replace(good, bad).getBytes(UTF_8);

        assertThat(fixture.errorMessageOf(() -> read(new SampleWorkbook().sheetOfXml("Core", sheet))))
                .startsWith(message);
    }

    @Test
    void refusesSheetsThatUnpackPastTheLimitTogether() {
        byte[] padded =
                ("<worksheet>" + ("<a/>" + " ".repeat(1 << 16)).repeat(1 << 6) + "</worksheet>").getBytes(UTF_8);
        SampleWorkbook workbook = new SampleWorkbook();
        IntStream.range(0, 65).forEach(i -> workbook.sheetOfXml("s" + i, padded));

        assertThat(fixture.errorMessageOf(() -> read(workbook))).contains("over the limit of " + InputLimit.FILE_BYTES);
    }

    @Test
    void refusesOtherArchivesAndDamagedOnes() {
        byte[] whole = new SampleWorkbook().sheet("Links", LINKS).bytes();

        assertThat(fixture.errorMessageOf(() ->
                        fixture.read(fixture.writeFile("a.zip", SampleWorkbook.zip(Map.of("links.csv", new byte[1]))))))
                .startsWith("a.zip: this zip archive is not an .xlsx workbook");
        assertThat(fixture.errorMessageOf(() -> fixture.read(fixture.writeFile("cut", Arrays.copyOf(whole, 200)))))
                .startsWith("cut: the workbook is damaged");
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            ArbitraryInputChecks.checkParsesOrIsRejected(damaged);
        }
    }

    @Test
    void readsAGzippedWorkbook() throws IOException {
        byte[] packed =
                ReaderFixture.gzip(new SampleWorkbook().sheet("Links", LINKS).bytes());

        assertThat(describeLinks(fixture.read(fixture.writeFile("net", packed))))
                .containsExactly("A>B 100.0");
    }

    @Test
    void writesNamesAsTextThatReadsBack() throws IOException {
        ScenarioReadResult input = fixture.inspect(fixture.writeFile("s.yaml", """
                network:
                  routers: [{name: "#spare"}, {name: "--"}]
                  links:
                    - {from: "=1+1", to: "01", capacity: 1.125}
                    - {from: "'@a", to: "_x0041_", capacity: 2}
                """));

        assertThat(fixture.convertAndRead(input, OutputFormat.XLSX)).isEqualTo(input.scenario());
        try (ZipFile zip =
                new ZipFile(fixture.folder.resolve("as-xlsx/network.xlsx").toFile())) {
            assertThat(part(zip, "xl/worksheets/sheet1.xml"))
                    .doesNotContain("<f>")
                    .contains("<v>1.125</v>");
            assertThat(part(zip, "xl/sharedStrings.xml")).contains(">=1+1<", ">01<");
        }
    }

    @Test
    void writesAResultsListsAsSheets() throws IOException {
        String json = """
                {"seed": 9007199254740993, "totals": {"lost_mbit": 1.5},
                 "links": [{"id": "=e0", "capacity_mbps": 10, "load_mbps": 4}, {"id": "e1", "up": false}],
                 "demands": [{"id": "d", "paths": [{"links": ["=e0", "e1"], "mbps": 4}]}]}""";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        ResultWorkbookWriter.write(out -> out.write(json.getBytes(UTF_8)), bytes);

        Map<String, String> sheets = new LinkedHashMap<>();
        try (Workbook workbook =
                Workbook.open(InputText.of("result", bytes.toByteArray(), null, new InputDiagnostics()))) {
            for (Workbook.Worksheet sheet : workbook.worksheets()) {
                sheets.put(sheet.name(), workbook.read(sheet).csv().head());
            }
        }
        assertThat(sheets)
                .containsExactly(
                        Map.entry("summary", "field,value\nseed,9007199254740993\ntotals.lost_mbit,1.5\n"),
                        Map.entry("links", "id,capacity_mbps,load_mbps,utilization,up\n=e0,10,4,0.4,\ne1,,,,false\n"),
                        Map.entry("demands", "id\nd\n"),
                        Map.entry("demands.paths", "demands.id,links,mbps\nd,\"=e0, e1\",4\n"));
    }

    private static String part(ZipFile zip, String name) throws IOException {
        return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }

    private Scenario read(SampleWorkbook workbook, String... settings) {
        return fixture.read(fixture.writeFile("net.xlsx", workbook.bytes()), settings);
    }
}
