package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest extends WithReaderFixture {
    /** In the test data of this class, a tilde stands for a line break and an arrow for a tab. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "from;to;capacity~A;B;1500,5~B;C;3000",
                "from;to;capacity~A;B;1.500,5~B;C;3.000",
                "from→to→capacity~A→B→1 500,5~B→C→3 000",
                "from,to,capacity~A,B,\"1,500.5\"~B,C,\"3,000\"",
                "from|to|capacity~A|B|1'500.5~B|C|3E+03",
                "sep=;~FROM;TO;CAPACITY~A;B;1500.5~B;C;3000",
                "Sheet: core links~~Source,Target,Capacity (Gbps)~A,B,1.5005~~,,~B,C,3",
                "\"Core\" links, in Gbps,,~Node A,Node B,Bandwidth~A,B,1.5005~B,C,3",
                "src,dst,capacity_kbps~A,B,1500500~B,C,3000000",
                "from,to,speed~,,[Gbit/s]~A,B,1.5005~B,C,3",
                "from,to,capacity,unit~A,B,1500.5,Mbps~B,C,3,Gbps",
                "from,to,capacity~A,B,1500.5 Mbit/s~B,C,3G",
                ",capacity,to,from,notes,~,1500.5,B,A,\"old,~slow\",~,3000,C,B,,",
                " from , to , capacity ~ A\u00a0, \"B\" ,1500.5~=\"B\",C,3000 ",
                "# links~from,to,capacity~A,B,1500.5~# A,C,1~from,to,capacity~B,C,3000~Total,,4500.5~Checked in May",
                "```~|from|to|capacity|~|---|---|---|~|A|B|1500.5|~|B|C|3000|~```",
                "from,to,capacity~,,-~A,B,１５００．５~B,C,3000",
                "from,to,capacity,delay~A,B,1500.5,n/a~B,C,3000",
                "[{\"from\": \"A\", \"to\": \"B\", \"capacity\": 1500.5}, {\"from\": \"B\", \"to\": \"C\", \"capacity\": 3000}]",
                "links:~- {from: A, to: B, capacity: 1500.5}~- {from: B, to: C, capacity: 3G}",
            })
    void everySpreadsheetStyleGivesTheSameNetwork(String table) {
        assertThat(fixture.readNetwork(lines(table))).isEqualTo(fixture.readNetwork(ReaderFixture.LINKS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Origin;Destination;Traffic (Gbit/s)~A;C;0,75025~B;A;0,002",
                "from,to,bandwidth~a,c,750.25~b,a,2~C,C,9~C,A,0",
                ",A,B,C~A,,0,750.25~B,2,,0~C,0,0,",
                "Busy hour~from/to;A;B;C;Total~A;-;;750,25;750,25~B;2;-;;2~Total;2;0;750,25;752,25",
                ",A,B,C,Notes~,-,-,-~A,,0,750.25,checked~B,2,,0,",
                "Gbps,A,B,C~A,0,0,0.75025~B,0.002,0,0",
                "\"A\",\"B\",\"C\"~\"A\",0,0,750.25~\"B\",2,0,0~\"C\",0,0,0",
                "- {from: A, to: C, rate: 750.25}~- {from: B, to: A, rate: 2}",
            })
    void everyTableLayoutGivesTheSameDemands(String table) {
        assertThat(ReaderFixture.describeDemands(fixture.readDemands(lines(table))))
                .containsExactly("d0 A>C 750.25", "d1 B>A 2.0");
    }

    @Test
    void namesStayText() {
        assertThat(ReaderFixture.routerNames(
                        fixture.readNetwork("from,to,capacity\n01,1,1\nNO,NA,1\n1.0,1e3,1\nnull,-,1")))
                .containsExactly("01", "1", "NO", "NA", "1.0", "1e3", "null", "-");
    }

    @Test
    void aSettingSettlesAnAmbiguousNumber() {
        String table = "from;to;capacity\nA;B;1.500";

        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(table)))
                .startsWith("net:2: capacity '1.500' is ambiguous");
        assertThat(ReaderFixture.describeLinks(fixture.readNetwork(table, "files.decimal=comma")))
                .contains("A>B 1500.0");
        assertThat(ReaderFixture.describeLinks(fixture.readNetwork(table, "files.decimal=point")))
                .contains("A>B 1.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,capacity,dealy~A,B,1,2   | ignored 1 column: 'dealy' (did you mean 'delay'?)
            from,to,capacity~A,B,1~B,A,1     | as the two directions of one link
            from,to,capacity~A,B,1~a,B,1     | differ only in letter case
            from,to,capacity~A,B,1000000000  | a capacity is over 10 Tbit/s
            """)
    void warnsOfALikelyMistake(String table, String warning) {
        fixture.readNetwork(lines(table));

        assertThat(fixture.warnings).anyMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,capacity~A,B,-5           | net:2: capacity '-5' is too small
            from,to,capacity~A,B,NaN          | net:2: capacity 'NaN' is not a rate
            from,to,capacity~A,B,10 GB        | net:2: capacity '10 GB' is ambiguous, as 'GB' may mean bytes
            from,to,capacity (MB/s)~A,B,1     | net:1: the unit of the column 'capacity (MB/s)' is unknown or ambiguous
            from,to,capacity~A,B,1500,5       | net:2: the row has a cell, '5', past the last column
            from,to,capacity~A,B,             | net:2: the link has no capacity; give it one, or set --default-capacity
            from,to,capacity~A,,1             | net:2: the link has no 'to'
            from,to,capacity~#REF!,B,1        | net:2: from is the spreadsheet error #REF!
            from,to,capacity,capacity~A,B,1,2 | net:1: two columns give capacity
            id,from,to,capacity~x,A,B,1~x,B,C,1 | net:3: the link id 'x' is used twice
            from,to,capacity~A,"B,1           | net:2: a quote is not closed
            from,to,capacity                  | net: the file holds no links
            from,to,rate~A,B,1                | net: the file holds demands and no network
            Links~from,too,capacity~A,B,1     | net:2: the header has no column 'to'
            A,B,100~B,C,100                   | net:1: this is in no known format
            """)
    void refusesByLine(String table, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(lines(table))))
                .startsWith(message);
    }

    @Test
    void reportsEveryErrorInOrderOfLineWithTheNearestName() {
        fixture.writeFile("links.csv", "from,to,capacity\nLondon,Paris,1\n");
        Path demands = fixture.writeFile(
                "d.csv", "from,to,rate,avoid\nLodnon,Paris,1\nParis,London,x\nParis,Lodnon,1\nParis,London,1,Pariss");

        assertThat(fixture.errorMessageOf(() -> fixture.read(fixture.folder.resolve("links.csv"), "demands=" + demands))
                        .lines())
                .containsExactly(
                        "d.csv:2: unknown router 'Lodnon' (named 2 times); did you mean 'London'?",
                        "d.csv:3: rate 'x' is not a rate; write one such as 200, 10G or OC-48",
                        "d.csv:5: avoid names 'Pariss', which is not a router, link or colour; did you mean 'Paris'?");
    }

    @Test
    void stopsAtTheCapOnErrors() {
        assertThat(fixture.errorMessageOf(() -> fixture.readDemands("from,to,rate\n" + "A,B,x\n".repeat(100)))
                        .lines())
                .hasSize(21)
                .endsWith("demands: stopped after 20 errors; fix these first");
    }

    private static String lines(String table) {
        return table.replace('~', '\n').replace('→', '\t');
    }
}
