package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ScenarioWriterTest extends WithReaderFixture {
    @Test
    void writesALineForEachRowAndNoDefaults() throws IOException {
        Scenario scenario = fixture.readScenario("""
                network: {links: [{from: NO, to: 01, capacity: 10G, delay: 2.5, color: red}]}
                demands: [{from: NO, to: 01, rate: 5, stop: 30s}]
                te: {interval: 10s}
                events: [{at: 5s, do: link-down, link: [NO, 01]}]
                """);

        assertThat(Files.readString(written(scenario))).isEqualTo("""
                format: 1
                duration: 60s
                te: {interval: 10s}
                events:
                  - {at: 5s, do: link-down, link: ['NO', '01']}
                network:
                  links:
                    - {id: e0, from: 'NO', to: '01', capacity: 10000, delay: 2.5, color: [red]}
                demands:
                  - {id: d0, from: 'NO', to: '01', rate: 5, stop: 30s}
                """);
    }

    @Test
    void everyKeyReadsBack() throws IOException {
        Scenario scenario = fixture.readScenario(ScenarioReaderTest.EVERYTHING);

        assertThat(fixture.read(written(scenario))).isEqualTo(scenario);
    }

    @Test
    void anEndlessRunReadsBack() throws IOException {
        Scenario scenario = fixture.readScenario("network: links.csv\nduration: Forever");

        assertThat(fixture.read(written(scenario)).durationMicros()).isEqualTo(Units.NEVER);
    }

    @Test
    void aSeriesReadsBackWithItsPlanAndItsConstantDemands() throws IOException {
        Scenario scenario = fixture.readDemands("""
                time,from,to,rate,start
                2m,B,C,9,
                always,C,A,4,10s
                0s,A,B,1,
                1m,A,B,0,
                2m,A,B,2,
                """, "series.speed=60", "series.plan_at=0s");

        assertThat(ReaderFixture.describeDemands(scenario)).containsExactly("d0 B>C 0.0", "d1 C>A 4.0", "d2 A>B 1.0");
        assertThat(fixture.read(written(scenario))).isEqualTo(scenario);
    }

    private Path written(Scenario scenario) throws IOException {
        Path file = fixture.folder.resolve("out/scenario.yaml");
        ScenarioWriter.write(scenario, file);
        return file;
    }
}
