package biplane.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Corrupts each sample file at random, a word at a time. In a short run this reaches deeper into the readers than
 * changing single bytes does.
 */
class DamagedInputTest extends WithReaderFixture {
    private static final int TRIES = Integer.getInteger("damage.tries", 15);
    private static final String BETWEEN_WORDS = "(?<=\\W)|(?=\\W)";
    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "NaN",
            "99999999999999999999",
            "null",
            "~",
            "-",
            "#",
            "'",
            "\"",
            "\\",
            "\n",
            "\t",
            "=",
            "e0:r",
            "always",
            "é",
            "\u2028",
            "\uD83D\uDE00",
            "x".repeat(200));

    @ParameterizedTest
    @MethodSource("biplane.formats.ArbitraryInputChecks#samples")
    void isRefusedOrConvertsWithoutChange(String sample) {
        Random random = new Random(Long.getLong("damage.seed", 1));
        for (int i = 0; i < TRIES; i++) {
            String text = damage(ReaderFixture.sample(sample), random);

            assertThatCode(() -> ArbitraryInputChecks.checkRoundTripsOrIsRejected(fixture, text.getBytes(UTF_8)))
                    .as("%s", text)
                    .doesNotThrowAnyException();
        }
    }

    /** Regression inputs found by Jazzer and by longer runs of this test. A tilde stands for a line break. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            NODES 0~EDGES 1~e 0 1 1 1 1                      | net:3: unknown router '0'
            META (~unit = MBITPERSEC~NODES (~A~)~LINKS (~)   | net:1: the section 'META' is never closed
            """)
    void refusesInputsThatFuzzingFound(String text, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(text.replace('~', '\n'))))
                .startsWith(message);
    }

    private static String damage(String text, Random random) {
        List<String> words = new ArrayList<>(List.of(text.split(BETWEEN_WORDS, -1)));
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            List<String> source = random.nextBoolean() ? words : ODD_WORDS;
            words.set(random.nextInt(words.size()), source.get(random.nextInt(source.size())));
        }
        return String.join("", words);
    }
}
