package biplane.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InputEncodingTest extends WithReaderFixture {
    @ParameterizedTest
    @MethodSource("biplane.formats.ArbitraryInputChecks#samples")
    void everyFormatReadsTheSameHoweverItIsSaved(String sample) throws IOException {
        String text = ReaderFixture.sample(sample);
        ScenarioReadResult clean = fixture.inspect(fixture.writeFile("file", text));

        for (byte[] saved : List.of(
                ReaderFixture.gzip(text.getBytes(UTF_8)),
                ("\ufeff" + text.replace(' ', '\u00a0')).getBytes(UTF_8),
                ("\ufeff" + text.replace("\n", "\r\n")).getBytes(Charset.forName("UTF-16LE")),
                ReaderFixture.gzip(text.getBytes(Charset.forName("UTF-16BE"))),
                ("\n" + text.replace('\n', '\r') + "\u001a").getBytes(UTF_8))) {
            assertThat(fixture.inspect(fixture.writeFile("file", saved))).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @MethodSource("biplane.formats.ArbitraryInputChecks#samples")
    void contentOutweighsAWrongExtension(String sample) {
        String text = ReaderFixture.sample(sample);

        assertThat(Stream.of("a.csv", "a.xml", "a.yaml", "a.json", "a.gz"))
                .extracting(
                        name -> fixture.inspect(fixture.writeFile(name, text)).scenario())
                .containsOnly(fixture.inspect(fixture.writeFile(sample, text)).scenario());
    }

    @Test
    void warnsOfTheAssumedCodePageUnlessOneIsSet() {
        Path file =
                fixture.writeFile("net", "from,to,capacity\nŁódź,Kraków,1".getBytes(Charset.forName("windows-1250")));

        assertThat(ReaderFixture.routerNames(fixture.read(file)))
                .contains("Kraków")
                .doesNotContain("Łódź");
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("as Windows-1252"));
        assertThat(ReaderFixture.routerNames(fixture.read(file, "files.encoding=windows-1250")))
                .containsExactly("Łódź", "Kraków");
    }

    @Test
    void refusesAStrayByteThatWouldGarbleEveryOtherName() {
        byte[] bytes = "from,to,capacity\nZürich,Genève,1\nZürich,Kxln,1".getBytes(UTF_8);
        bytes[bytes.length - 5] = (byte) 0xf6;

        assertThat(fixture.errorMessageOf(() -> fixture.read(fixture.writeFile("net", bytes))))
                .startsWith("net:3: a character on this line is not UTF-8");
    }

    @Test
    void anAccentIsOneLetterHoweverItIsComposed() {
        assertThat(ReaderFixture.routerNames(
                        fixture.readNetwork("from,to,capacity\nZu\u0308rich,A,1\nZ\u00fcrich,B,1")))
                .containsExactly("Zürich", "A", "B");
    }

    @Test
    void refusesWhatIsNotText() throws IOException {
        byte[] cut = Arrays.copyOf(ReaderFixture.gzip(ReaderFixture.LINKS.getBytes(UTF_8)), 20);

        assertThat(fixture.errorMessageOf(() -> fixture.read(fixture.writeFile("net", cut))))
                .contains("gzip data is damaged");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("PK\3\4rest")))
                .contains("the workbook is damaged");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("ELF\0\0\0")))
                .contains("this is not text");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(" \n"))).contains("the file is empty");
    }
}
