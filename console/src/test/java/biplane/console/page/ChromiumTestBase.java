package biplane.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import biplane.console.Cli;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * The base of tests that drive the web page in the installed Chromium. A test fails if the page logs anything to its
 * console or requests an external URL.
 */
abstract class ChromiumTestBase {
    private static final int TIMEOUT_MILLIS = 120_000;

    private static Playwright playwright;
    private static Browser browser;

    @TempDir
    Path folder;

    Cli cli;
    Page page;
    final List<String> errors = new ArrayList<>();

    @BeforeAll
    static void launch() {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(entry -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(entry, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            return;
        }
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium.get()));
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
    }

    @AfterAll
    static void quit() {
        if (playwright != null) {
            playwright.close();
            playwright = null;
        }
    }

    @BeforeEach
    void openTab() {
        assumeTrue(browser != null || "true".equals(System.getenv("CI")), "no Chromium is on the PATH");
        assertThat(browser).as("Chromium, which CI must have").isNotNull();
        cli = new Cli(folder);
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1280, 800));
        page.setDefaultTimeout(TIMEOUT_MILLIS);
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> errors.add(message.text()));
        page.onRequest(request -> {
            if (!request.url().matches("(?s)(file:|data:|blob:|http://127\\.0\\.0\\.1:).*")) {
                errors.add("asked for " + request.url());
            }
        });
    }

    @AfterEach
    void closeTab() {
        if (page != null) {
            page.close();
        }
        assertThat(errors).isEmpty();
    }

    void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    void showTab(String name) {
        Locator tab = page.getByRole(AriaRole.TAB, new Page.GetByRoleOptions().setName(name));
        tab.click();
        PlaywrightAssertions.assertThat(tab).hasAttribute("aria-selected", "true");
    }

    /**
     * Clicks the link from one router to another. The map draws each direction just to the right of the line between
     * the routers.
     */
    void clickLink(String from, String to) {
        BoundingBox start = router(from).boundingBox();
        BoundingBox end = router(to).boundingBox();
        double east = end.x - start.x;
        double south = end.y - start.y;
        double aside = 3 / Math.hypot(east, south);
        page.mouse()
                .click(
                        start.x + start.width / 2 + east / 2 - south * aside,
                        start.y + start.height / 2 + south / 2 + east * aside);
    }

    void clickRouter(String name) {
        BoundingBox box = router(name).boundingBox();
        page.mouse().click(box.x + box.width / 2, box.y + box.height / 2);
    }

    Locator router(String name) {
        return page.locator("[data-router='" + name + "']");
    }

    Locator linkOnMap(String id) {
        return page.locator("[data-link='" + id + "']");
    }

    /** Returns the cells of one column of the page's table, from top to bottom. */
    Locator column(String key) {
        return page.locator("#sheet td[data-key='" + key + "']");
    }

    /** Returns one of the tiles at the top of the page, which holds a figure with its name and note. */
    Locator tile(String name) {
        return page.locator("#tiles div:has(dt:text-is(\"" + name + "\"))");
    }

    String download(String button) throws IOException {
        try (InputStream file = page.waitForDownload(() -> page.click(button)).createReadStream()) {
            return new String(file.readAllBytes(), UTF_8).replace("\ufeff", "");
        }
    }
}
