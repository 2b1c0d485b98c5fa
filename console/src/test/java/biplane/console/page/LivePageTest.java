package biplane.console.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import biplane.console.Cli;
import biplane.console.ConsoleFixtures;
import biplane.console.web.LivePage;
import biplane.console.web.WebServer;
import biplane.emulator.live.AgentHosting;
import biplane.emulator.live.LiveRun;
import biplane.emulator.net.BearerToken;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.sim.Simulation;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LivePageTest extends ChromiumTestBase {
    @Test
    void aLinkFailsByAClickAndItsTrafficMoves() {
        Path scenario = cli.write("s.yaml", Cli.TRIANGLE);
        Cli.RunningCommand run = cli.start("run", scenario, "--http 0 --duration forever --out", folder);
        try {
            page.navigate(run.awaitStderr("Watch it at (\\S+)\\s"));
            failTheDirectLink();
            steerTheRest();
        } finally {
            cli.run("ctl stop");
        }

        run.awaitExit().succeeded();
        assertThat(page.locator("#status")).hasText("Run ended");
        assertThat(page.locator("#steering")).isHidden();
        then(folder.resolve("steered.yaml"))
                .content()
                .containsSubsequence("link-down", "link-up", "scale", "reoptimize", "router-down", "router-up");
    }

    private void failTheDirectLink() {
        page.fill("#filter", "load>0");
        assertThat(column("to")).hasText(new String[] {"C"});
        String busy = linkOnMap("ac").getAttribute("fill");
        then(linkOnMap("ab").getAttribute("fill")).isNotEqualTo(busy);

        clickLink("A", "C");
        assertThat(page.locator("#inspector h2")).hasText("A → C");
        assertThat(page.locator("#inspector h3")).hasText("1 LSP on it");
        press("Fail link");

        assertThat(column("to")).hasText(new String[] {"B", "C"});
        assertThat(column("utilization")).hasText(new String[] {"60.0%", "60.0%"});
        assertThat(linkOnMap("ab")).hasAttribute("fill", busy);
        assertThat(linkOnMap("ac")).hasAttribute("fill", "none");
        assertThat(page.locator("#inspector h3")).hasText("0 LSPs on it");
        assertThat(page.locator("#peak .mark.event")).hasCount(1);
    }

    private void steerTheRest() {
        press("Restore link");
        page.fill("#factor", "1.5");
        press("Scale");
        assertThat(tile("Links down").locator(".value")).hasText("0");
        assertThat(tile("Delivered")).containsText("of 90 Mbit/s");

        cli.run("ctl add B A 5").succeeded();
        showTab("Demands");
        assertThat(column("rate_mbps")).hasText(new String[] {"90 Mbit/s", "5 Mbit/s"});
        press("Re-optimise");
        column("from").first().click();
        assertThat(page.locator("#inspector .paths li")).hasCount(2);
        assertThat(page.locator("#inspector .paths li").first()).containsText("Probes: utilisation");

        clickRouter("B");
        press("Fail router");
        assertThat(tile("Links down")).containsText("and 1 router");
        press("Restore router");
        assertThat(tile("Links down").locator(".value")).hasText("0");

        page.click("#fault");
        page.selectOption("#faults select", "partition");
        assertThat(page.locator("#faults [name=routers]")).hasValue("B");
        page.fill("#faults [name=for]", "");
        press("Inject");
        assertThat(page.locator("#latest")).containsText("B cut off");
        page.click("#fault");
        page.selectOption("#faults select", "heal");
        press("Inject");
        assertThat(page.locator("#latest")).containsText("everything healed");
    }

    @Test
    void aLargeRunsPathsAreFetchedWithTheTokenAndOnlyWhenShown() {
        Scenario scenario = ConsoleFixtures.scenario(
                Cli.TRIANGLE + "  - {from: A, to: B, rate: 10k}\n".repeat(2_000) + "duration: 12s");
        var live = new LivePage(
                new LiveRun(scenario, new AgentHosting.LocalHosting(1, Duration.ofMinutes(1), news -> {})).steering());
        new Simulation(scenario, ObservationDetail.FULL).run(live.watcher());
        var token = Optional.of(new BearerToken("a+token/of-sixteen"));
        var listenConfig =
                new ListenConfig(ListenConfig.LOOPBACK.bind(), "127.0.0.1", List.of(), token, Optional.empty());
        List<String> requests = new ArrayList<>();
        page.onRequest(request -> requests.add(request.url()));

        try (var server = WebServer.ofPage(listenConfig, 0, () -> "", live)) {
            page.navigate(server.url());
            assertThat(page.locator("#moment")).hasText("12 s");
            then(requests).noneMatch(url -> url.contains("api/routing"));

            page.fill("#slider", "10");
            clickLink("A", "B");
            assertThat(page.locator("#inspector h3")).hasText("2,000 LSPs on it, paths as of 10 s");

            press("Fail link");
            assertThat(page.locator("#notice")).isVisible();
            page.waitForCondition(() -> !errors.isEmpty());
            then(errors).singleElement().asString().contains("409");
            errors.clear();
        }
    }
}
