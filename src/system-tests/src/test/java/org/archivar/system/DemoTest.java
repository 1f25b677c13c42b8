package org.archivar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A newcomer's first look: the console on the demo plant. */
@Tag("long")
class DemoTest {
  private static final String ORANGE_PIXELS =
      """
      () => {
        const canvas = document.querySelector('canvas');
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
        return pixels.filter((red, i) => i % 4 === 0 && red - pixels[i + 2] > 150).length > 300;
      }\
      """;

  private static ChildProcess demo;
  private static Chromium browser;
  private static Page page;

  @BeforeAll
  static void logIn() throws IOException {
    demo =
        Server.archivar(
            "demo",
            "--data",
            TestEnvironment.scratch("demo"),
            "--port",
            TestEnvironment.freePort());
    browser = new Chromium();
    page = browser.page;
    String url = demo.awaitOutput("running: (\\S+)\n");
    Path password = Path.of(demo.awaitOutput("password is in (.+)\n"));
    Assertions.assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(password)))
        .isEqualTo("rw-------");
    Assertions.assertThat(page.navigate(url).headerValue("Content-Security-Policy"))
        .contains("default-src 'self'")
        .doesNotContain("unsafe");
    browser.logIn("admin", Files.readString(password).strip());
    assertThat(page.locator(".tile").first()).containsText("Recording");
  }

  @AfterEach
  void browserHasNoComplaint() {
    Assertions.assertThat(browser.complaints).isEmpty();
  }

  @AfterAll
  static void end() {
    demo.close();
    browser.close();
  }

  @Test
  void firstLoadIsSmall() {
    Object bytes =
        page.evaluate(
            "performance.getEntries().filter(each => !each.name.includes('/api/')).reduce((sum,"
                + " each) => sum + (each.decodedBodySize ?? 0), 0)");
    Assertions.assertThat(((Number) bytes).intValue()).isBetween(50_000, 600_000);
  }

  @Test
  void trendFollowsLiveUntilItIsZoomedDownToMilliseconds() {
    browser.open("trend");
    page.getByText("Reactor, live").click();
    Client.eventually(
        () ->
            Assertions.assertThat(
                    page.locator("canvas").count() > 0 && page.evaluate(ORANGE_PIXELS).equals(true))
                .isTrue());
    Locator temperature = page.locator(".legend .value").first();
    assertThat(temperature).hasText(Pattern.compile("\\d+(\\.\\d)? °C"));
    assertThat(temperature).not().hasAttribute("title", temperature.getAttribute("title"));

    BoundingBox plot = page.locator(".u-over").boundingBox();
    page.mouse().move(plot.x + plot.width * 0.4, plot.y + 50);
    page.mouse().down();
    page.mouse().move(plot.x + plot.width * 0.5, plot.y + 50);
    page.mouse().up();
    assertThat(browser.button("Live")).hasAttribute("aria-pressed", "false");
    Assertions.assertThat(shownSpan()).isBetween(55_000L, 65_000L);
    for (int i = 0; i < 14; i++) {
      page.locator(".plot").press("+");
    }
    Assertions.assertThat(shownSpan()).isEqualTo(10);
    assertThat(page.locator(".cursor")).hasText(Pattern.compile(":\\d\\d\\.\\d{3}$"));
    assertThat(page.locator(".legend li:has-text('Phase')"))
        .containsText(Pattern.compile("[a-z]+ing"));
    browser.button("Live").click();
    assertThat(page).hasURL(Pattern.compile("last=PT1S"));
    browser.button("Download").click();
    Assertions.assertThat(page.waitForDownload(browser.button("Picture")::click).path())
        .content(StandardCharsets.ISO_8859_1)
        .contains("PNG");
    browser.button("Close").click();
  }

  private static long shownSpan() {
    return ((Number)
            page.evaluate(
                "(view => Date.parse(view.get('to')) - Date.parse(view.get('from')))(new"
                    + " URLSearchParams(location.hash))"))
        .longValue();
  }

  @Test
  void lotsAreSearchedSortedAndLaidOverEachOther() {
    browser.open("lots");
    browser.field("Search").fill("resin 85");
    browser.button("Lot").click();
    Locator ticks = page.locator("td.tick input");
    ticks.nth(0).check();
    browser.field("Search").fill("resin 72");
    ticks.nth(0).check();
    assertThat(page.locator(".part .legend li")).hasCount(2);
    List<String> maxima = page.locator(".part td:nth-child(5)").allTextContents();
    Assertions.assertThat(Double.parseDouble(maxima.get(0)))
        .as("the hotter recipe")
        .isGreaterThan(Double.parseDouble(maxima.get(1)) + 5);
  }

  @Test
  void historyHasAnOutageACorrectionAndACascade() {
    // Not up to now: the ticks until the demo's PLC has connected are INVALID too.
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    browser.open(
        "values?archive=R1&variable=Reactor.Temperature&statusSet=INVALID&from=%s&to=%s"
            .formatted(now.minus(3, ChronoUnit.DAYS), now.minus(1, ChronoUnit.DAYS)));
    assertThat(page.locator(".count"))
        .hasText(Pattern.compile("^1,0\\d\\d samples · 1,0\\d\\d INVALID"));
    browser.open("values?archive=R1&statusSet=MAN_VAL");
    assertThat(page.locator(".count")).containsText("1 sample ·");
    assertThat(page.locator("tbody tr")).hasCount(1);
    browser.button("History").click();
    assertThat(page.locator("dialog")).containsText(Pattern.compile("128\\.5.*Loose contact"));
    browser.button("Close").click();
    browser.open("values?archive=D1&function=consumption");
    assertThat(page.locator(".count")).hasText(Pattern.compile("^2[012] samples"));
  }

  @Test
  void noPageHasASeriousBarrier() throws IOException {
    List<String> views =
        List.of(
            "overview",
            "trend?c=R1:Reactor.Level&c=S1:Reactor.Phase",
            "lots",
            "values?last=PT10S",
            "exchange/import",
            "exchange/export",
            "setup/new",
            "setup/connections",
            "setup/variables",
            "setup/archives",
            "admin/users",
            "admin/audit",
            "admin/configuration");
    List<Object> barriers = new ArrayList<>();
    for (String view : views) {
      page.emulateMedia(
          new Page.EmulateMediaOptions()
              .setColorScheme(views.indexOf(view) % 2 == 0 ? ColorScheme.LIGHT : ColorScheme.DARK));
      browser.open(view);
      barriers.addAll(browser.barriers());
    }
    Assertions.assertThat(barriers).isEmpty();
  }
}
