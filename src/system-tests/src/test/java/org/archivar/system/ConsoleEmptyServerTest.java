package org.archivar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.List;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.OpcUaPlc;
import org.archivar.system.rig.Server;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What the console says about a server as a whole. These tests cannot use the shared server, so
 * they share one of their own, which is emptied after each test.
 */
@Tag("long")
class ConsoleEmptyServerTest {
  private static Server server;

  private final Client admin = server.admin;
  private final Chromium browser = new Chromium();
  private final Page page = browser.page;

  @BeforeAll
  static void startServer() {
    server = Server.start();
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @AfterEach
  void emptyServer() {
    browser.close();
    if (!server.handle().isAlive()) {
      server = server.startAgain();
    }
    admin.post("clock/confirm", "");
    remove("archives", "id");
    remove("variables", "name");
    remove("connections", "name");
    Assertions.assertThat(browser.complaints).isEmpty();
  }

  /** Removes the last entry first, because an aggregation archive comes after its source. */
  private void remove(String section, String key) {
    var entries = admin.get("config").path(section);
    for (int i = entries.size() - 1; i >= 0; i--) {
      String name = URLEncoder.encode(entries.get(i).get(key).asText(), UTF_8);
      admin.call("DELETE", "config/" + section + "?name=" + name, "");
    }
  }

  @Test
  void setUpLeadsFromASecuredPlcToItsLiveTrend() throws IOException {
    try (OpcUaPlc plc =
        new OpcUaPlc()
            .secure()
            .start(
                List.of(
                    new OpcUaPlc.Symbol("Application.GVL.temperature", "Float", "21.5"),
                    new OpcUaPlc.Symbol("Application.GVL.spare", "Int16", "0")))) {
      browser.openAsAdmin(server, "overview");
      page.getByText("Set up the first recording").click();
      browser.field("URL").fill(plc.url());
      browser.field("User").fill("historian");
      browser.field("Password").fill("gehe1m ß");
      browser.button("Connect").click();
      browser.button("Trust").click();
      plc.trustClient(
          Files.readAllBytes(browser.download(page.locator("tr:has(.state:text-is('own')) a"))));
      page.locator(".row:has-text('temperature') input").check();
      browser.field("Name of the archive").fill("Oven");
      browser.field("Condense by template").selectOption("Energy");
      assertThat(page.getByText("86,400 samples and about 129.6 kB a day")).isVisible();
      Assertions.assertThat(browser.barriers()).isEmpty();
      browser.button("Start recording").click();
      assertThat(page.locator(".legend .value")).hasText("21.5");
      plc.set("Application.GVL.temperature", 22.25);
      assertThat(page.locator(".legend .value")).hasText("22.25");
      Assertions.assertThat(admin.get("archives")).hasSize(4);
      browser.open("overview");
      assertThat(page.locator(".tile").first()).containsText("Recording");
    }
  }

  @Test
  void overviewNamesAStoppedArchive() {
    createArchive("id: B1");
    admin.post("archives/B1/stop", "");
    browser.openAsAdmin(server, "overview");
    assertThat(page.locator(".tile").first()).containsText("Needs attention: 1");
    assertThat(page.locator(".alert.warn")).containsText(new String[] {"B1 is stopped"});
  }

  @Test
  void timesAreShownInThePlantsZoneByDefault() {
    admin.post("config", "zone: Europe/Berlin");
    createArchive("id: B2");
    admin.post(
        "archives/B2/samples",
        "[{\"variable\": \"meter\", \"time\": \"2025-10-26T01:30Z\", \"value\": 1}]");
    browser.openAsAdmin(server, "values?archive=B2");
    assertThat(page.locator("tbody tr")).containsText("02:30:00.000 UTC+1");
  }

  @Test
  void afterARestartTheConsoleAsksForALoginAndToConfirmAJumpOfTheClock() throws IOException {
    // A jump of the clock matters only if some archive has a retention.
    createArchive("id: B3, retention: P30D");
    browser.openAsAdmin(server, "overview");
    assertThat(page.locator(".tile").first()).containsText("Recording");
    Assertions.assertThat(browser.complaints).isEmpty();

    server.kill();
    assertThat(page.locator(".banner")).containsText("does not answer");
    Files.writeString(server.data.resolve("archives/clock-jump.txt"), "the system clock jumped");
    server = server.startAgain();
    assertThat(page.locator("dialog")).containsText("Log in again");
    browser.logIn("admin", Client.PASSWORD);
    assertThat(page.locator(".alert.warn")).containsText(new String[] {"retention waits"});
    browser.button("Confirm the time").click();
    page.locator("dialog .primary").click();
    assertThat(page.locator(".tile").first()).containsText("Recording");
    assertThat(page.locator(".banner, dialog")).hasCount(0);
    // The browser logs each request that failed while the server was away. Nothing else may remain.
    browser.complaints.removeIf(line -> line.startsWith("Failed to load resource"));
  }

  private void createArchive(String keys) {
    admin.post(
        "config",
        "{variables: [{name: meter, type: LREAL}], archives: [{"
            + keys
            + ", variables: [meter], recording: {mode: manual}}]}");
  }
}
