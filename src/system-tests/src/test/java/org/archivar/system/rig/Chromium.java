package org.archivar.system.rig;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One page in the installed browser, which can resolve no host name. Each instance has its own
 * cookies and storage. All instances share one browser process, because its start takes seconds.
 */
public final class Chromium implements AutoCloseable {
  private static Browser process;

  public final Page page;

  /** What the page has logged or thrown, and what it has requested from other hosts. */
  public final List<String> complaints = new ArrayList<>();

  private final BrowserContext context;

  /** The console shows times in the zone of the plant, which is its default. */
  public Chromium() {
    this(new Browser.NewContextOptions());
  }

  private Chromium(Browser.NewContextOptions options) {
    TestParts.requireLong("Chromium");
    context = process().newContext(options);
    page = context.newPage();
    page.setDefaultTimeout((double) Client.PATIENCE.toMillis());
    page.onConsoleMessage(message -> complaints.add(message.text() + " at " + message.location()));
    page.onPageError(complaints::add);
    page.onRequest(
        request -> {
          if (!request.url().matches("(blob:)?http://127\\.0\\.0\\.1:.*|data:.*")) {
            complaints.add(request.url());
          }
        });
  }

  /** The console shows times in this zone, whatever zone the server has. */
  public static Chromium inZone(String zone) {
    Chromium browser = new Chromium(new Browser.NewContextOptions().setTimezoneId(zone));
    browser.context.addInitScript(
        "if (location.host) localStorage.archivar ??= JSON.stringify({zone: 'browser'})");
    return browser;
  }

  private static synchronized Browser process() {
    if (process == null) {
      PlaywrightAssertions.setDefaultAssertionTimeout((double) Client.PATIENCE.toMillis());
      Playwright playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
      Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
      process =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(program())
                      .setArgs(
                          List.of("--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1")));
    }
    return process;
  }

  private static Path program() {
    String name = System.getenv().getOrDefault("ARCHIVAR_TEST_CHROMIUM", "chromium");
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder).resolve(name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow();
  }

  /** Loads the console with a view, such as {@code values?archive=A1}, and logs in as admin. */
  public void openAsAdmin(Server server, String view) {
    page.navigate(server.admin.url() + "#" + view);
    logIn("admin", Client.PASSWORD);
    page.locator("header").waitFor();
  }

  /** Fills in and submits the login form that the page shows. */
  public void logIn(String user, String password) {
    page.locator("[name=user]").fill(user);
    page.locator("[name=password]").fill(password);
    page.locator("[name=password]").press("Enter");
  }

  public Locator button(String name) {
    return foreground()
        .getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name).setExact(true))
        .first();
  }

  public Locator field(String label) {
    return foreground().getByLabel(label, new Locator.GetByLabelOptions().setExact(true)).first();
  }

  /** An open dialog covers the page, which may have a button or field of the same name. */
  private Locator foreground() {
    return page.locator("body:not(:has(dialog)), dialog").last();
  }

  /** Clicks the link and returns the file that it downloads. */
  public Path download(Locator link) {
    return page.waitForDownload(link::click).path();
  }

  /** Hands a new file with this name and text to the file chooser of the page. */
  public void upload(String name, String text) throws IOException {
    page.locator("[type=file]")
        .setInputFiles(Files.writeString(TestEnvironment.scratch("upload").resolve(name), text));
  }

  /** Switches the loaded console to another view. */
  public void open(String view) {
    page.evaluate("view => location.hash = view", view);
  }

  /**
   * Waits until the view has loaded, and returns the serious accessibility faults that axe finds.
   */
  public List<?> barriers() throws IOException {
    PlaywrightAssertions.assertThat(page.locator(".busy, .empty:text-matches('Loading|Lädt')"))
        .hasCount(0);
    if (page.evaluate("window.axe === undefined").equals(true)) {
      page.evaluate(
          Files.readString(TestEnvironment.PEERS.resolve("node_modules/axe-core/axe.min.js")));
    }
    return (List<?>)
        page.evaluate(
            """
            async () => (await axe.run({preload: false, resultTypes: ['violations']})).violations.filter(each => ['serious', 'critical'].includes(each.impact))
                .map(each => `${location.hash}: ${each.id} ${each.nodes[0].html} ${each.nodes[0].failureSummary}`)
            """);
  }

  @Override
  public void close() {
    context.close();
  }
}
