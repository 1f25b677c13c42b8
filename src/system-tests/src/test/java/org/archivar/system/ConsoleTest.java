package org.archivar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Places;
import org.archivar.system.rig.Plc;
import org.archivar.system.rig.Server;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** An engineer's first day with an empty server. Each step builds on the one before. */
class ConsoleTest {
  private static final String TAG = "<img src=x onerror=alert(1)>";

  private Chromium browser;
  private Page page;

  @Test
  void fromAnEmptyServerToACorrectedRecord() throws IOException {
    try (Server server = Server.start();
        Chromium chromium = new Chromium();
        Plc plc =
            new Plc()
                .secure()
                .start(
                    List.of(
                        new Plc.Symbol("Application.GVL.temperature", "Float", "21.5"),
                        new Plc.Symbol("Application.GVL.spare", "Int16", "0")))) {
      browser = chromium;
      page = chromium.page;
      server.admin.post("config", "zone: UTC");
      page.navigate(server.admin.url());
      Assertions.assertThat(browser.barriers()).isEmpty();
      browser.logIn("admin", Client.PASSWORD);
      setsUpARecording(plc, server.admin);
      importsAFile();
      correctsAValue(server.admin);
      exports();
      correctsExactlyTheSampleThatIsShown(server.admin);
      editsSettings(server.admin);
      ticksAcrossPages(server.admin);
      importsAVariableList(server.admin);
      overviewNamesAStoppedArchive(server.admin);
      viewerSeesNoControl(server.admin);
      Assertions.assertThat(browser.complaints).isEmpty();

      browser.open("overview");
      server.kill();
      assertThat(page.locator(".banner")).containsText("does not answer");
      Files.writeString(server.data.resolve("archives/clock-jump.txt"), "the system clock jumped");
      try (Server unused = server.startAgain()) {
        assertThat(page.locator("dialog")).containsText("Log in again");
        browser.logIn("admin", Client.PASSWORD);
        assertThat(page.locator(".alert.warn")).containsText(new String[] {"retention waits"});
        browser.button("Confirm the time").click();

        page.locator("dialog .primary").click();
        assertThat(page.locator(".tile").first()).containsText("Recording");
        assertThat(page.locator(".banner, dialog")).hasCount(0);
        Assertions.assertThat(browser.complaints)
            .allMatch(line -> line.startsWith("Failed to load resource"));
      }
    }
  }

  private void setsUpARecording(Plc plc, Client admin) throws IOException {
    page.getByText("Set up the first recording").click();
    browser.field("URL").fill(plc.url());
    browser.field("User").fill("historian");
    browser.field("Password").fill("gehe1m ß");
    browser.button("Connect").click();
    browser.button("Trust").click();
    plc.trustClient(
        Files.readAllBytes(
            page.waitForDownload(page.locator("tr:has(.state:text-is('own')) a")::click).path()));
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
  }

  private void importsAFile() throws IOException {
    browser.open("exchange/import");
    page.locator("[type=file]")
        .setInputFiles(
            Files.writeString(
                Places.scratch("import").resolve("meter.csv"),
                "time;" + TAG + "\n2025-03-13T10:00Z;1,5\n2025-03-13T11:00Z;2,5\n"));
    assertThat(page.locator(".facts")).containsText("comma");
    assertThat(page.locator(".halves td").first()).containsText(TAG);
    browser.button("Import 2 samples").click();
    assertThat(page.getByText("2 stored")).isVisible();
  }

  private void correctsAValue(Client admin) {
    browser.open("values?archive=A1&from=2025-03-13T00:00Z&to=2025-03-14T00:00Z");
    assertThat(page.locator(".count")).hasText("2 samples · 0 INVALID");
    page.locator("input.cell").first().fill("1.234,5");
    assertThat(page.locator("tr.unsaved")).hasCount(1);
    browser.field("Reason").fill("Read wrongly");
    browser.button("Save").click();
    assertThat(page.locator("form .alert")).containsText("is no number");
    page.locator("input.cell").first().fill("7,25");
    page.locator("td.tick input").nth(1).check();
    browser.button("Delete").click();
    browser.button("Insert").click();
    browser.field("Time").fill("2025-03-13T12:30");
    browser.field("Value").fill("9,5");
    browser.button("Apply").click();
    browser.button("Save").click();
    assertThat(page.locator("td .bits.corrected")).hasCount(2);
    Assertions.assertThat(admin.samples("A1", "to=2026-01-01"))
        .map(Client::brief)
        .containsExactly("7.25 MAN_VAL SPONT", "9.5 MAN_VAL SPONT");
    browser.open("admin/audit");
    assertThat(page.locator("tr:has-text('Read wrongly')"))
        .containsText(Pattern.compile("admin.*<img src=x.*1\\.5 7\\.25"));
  }

  private void correctsExactlyTheSampleThatIsShown(Client admin) {
    admin.post(
        "config",
        "{zone: Europe/Berlin, variables: [{name: meter, type: LREAL}], archives: [{id: B1,"
            + " variables: [meter], recording: {mode: manual}}]}");
    String inTheRepeatedHour =
        "{\"variable\": \"meter\", \"time\": \"2025-10-26T01:30Z\", \"value\": 12345678.9,"
            + " \"status\": [\"%s\"]}";
    admin.post(
        "archives/B1/samples",
        "["
            + inTheRepeatedHour.formatted("INVALID")
            + ","
            + inTheRepeatedHour.formatted("UNCERTAIN")
            + "]");
    browser.open("values?archive=B1&statusSet=UNCERTAIN");
    page.reload();
    assertThat(page.locator("tbody tr")).containsText("02:30:00.000 UTC+1");
    browser.button("History").click();
    browser.field("Move to").fill("2025-10-26T02:30:01");
    browser.field("Note").fill("door open");
    browser.button("Apply").click();
    browser.field("Reason").fill("Clock was slow");
    browser.button("Save").click();
    assertThat(page.locator("td .bits.corrected")).hasCount(1);
    Assertions.assertThat(admin.samples("B1", ""))
        .map(sample -> sample.get("time").asText() + sample.get("status"))
        .containsExactly(
            "2025-10-26T01:30:00.000Z[\"INVALID\"]",
            "2025-10-26T01:30:01.000Z[\"MAN_VAL\",\"UNCERTAIN\"]");
    assertThat(page.locator("td.prose")).hasText("door open (admin)");
    browser.button("History").click();
    assertThat(page.locator("dialog table")).containsText("door open");
    browser.button("Close").click();
    browser.open("trend?c=B1:meter&from=2025-10-26T01:00Z&to=2025-10-26T02:00Z");
    assertThat(page.locator(".legend .value")).containsText("12345678.9");
  }

  private void exports() {
    browser.open("exchange/export?from=2025-03-13T00:00Z&to=2025-03-14T00:00Z");
    browser.field("Decimal comma").check();
    browser.button("Export").click();
    Assertions.assertThat(page.waitForDownload(page.locator("td a[download]")::click).path())
        .content()
        .contains(TAG, ";7,25;");
    browser.button("Save or schedule…").click();
    browser.field("Name").fill("meter");
    browser.button("Save").click();
    browser.button("Run").click();
    assertThat(page.locator("td a[download]")).hasCount(2);
    browser.button("Save or schedule…").click();
    browser.field("Name").fill("tables");
    page.getByText("Into a database").click();
    browser.field("Data source").fill("jdbc/__default");
    browser.button("Save").click();
    assertThat(page.locator("tr:has(a:text-is('tables'))")).containsText("SQL");
  }

  private void editsSettings(Client admin) {
    browser.open("trend");
    browser.button("Variables…").click();
    browser.field("Search").fill("<img oven");
    page.locator(".row input").first().check();
    browser.button("Done").click();
    assertThat(page.locator(".legend .name")).hasText(TAG);
    assertThat(page.locator("main img")).hasCount(0);
    browser.button("Style of " + TAG).click();
    browser.field("Maximum").fill("10,5");
    browser.button("Save").click();
    assertThat(page.locator("dialog")).hasCount(0);
    Assertions.assertThat(
            admin
                .get("config/variables?name=" + URLEncoder.encode(TAG, UTF_8))
                .at("/display/max")
                .asDouble())
        .isEqualTo(10.5);

    browser.open("setup/archives?name=A1");
    browser.field("Equipment groups").fill("Hall 2");
    browser.field("Equipment groups").press("Enter");
    browser.button("Save").click();
    Client.eventually(
        () ->
            Assertions.assertThat(admin.get("archives?group=Hall+2").findValuesAsText("id"))
                .contains("A1"));
  }

  private void ticksAcrossPages(Client admin) {
    String day = "from=2025-01-01&to=2025-01-02";
    admin.post(
        "archives/B1/corrections",
        "{reason: test, changes: [{action: insert, variable: meter, time: '2025-01-01T10:00Z',"
            + " value: 1, count: 150, spacing: PT1S}]}");
    browser.open("values?archive=B1&" + day);
    assertThat(page.locator("tbody tr")).hasCount(100);
    browser.field("Tick all").check();
    browser.button("Next").click();
    assertThat(page.locator("tbody tr")).hasCount(50);
    page.locator("td.tick input").first().check();
    browser.button("Delete").click();
    browser.button("First").click();
    browser.field("Rows").selectOption("1000");
    assertThat(page.locator("tbody tr")).hasCount(150);
    browser.field("Reason").fill("Never measured");
    browser.button("Save").click();
    assertThat(page.locator("tbody tr")).hasCount(49);
    Assertions.assertThat(admin.samples("B1", day)).hasSize(49);
  }

  private void importsAVariableList(Client admin) throws IOException {
    browser.open("setup/variables");
    String list =
        Files.readString(page.waitForDownload(page.locator("a[href$='format=csv']")::click).path());
    browser.button("Import a list…").click();
    page.locator("[type=file]")
        .setInputFiles(
            Files.writeString(
                Places.scratch("list").resolve("vars.csv"), list.replace("meter", "gauge")));
    assertThat(page.locator("dialog td b")).hasText("gauge");
    browser.button("Apply 1 changes").click();
    assertThat(page.locator("dialog")).hasCount(0);
    Assertions.assertThat(admin.get("config/variables?name=gauge").get("type").asText())
        .isEqualTo("LREAL");
  }

  private void overviewNamesAStoppedArchive(Client admin) {
    admin.post("archives/B1/stop", "");
    browser.open("overview");
    assertThat(page.locator(".tile").first()).containsText("Needs attention: 1");
    assertThat(page.locator(".alert.warn")).containsText(new String[] {"B1 is stopped"});
    admin.post("archives/B1/start", "");
  }

  private void viewerSeesNoControl(Client admin) {
    browser.open("admin/users");
    browser.button("New user").click();
    browser.field("Name").fill("guest");
    browser.field("Password").fill(Client.PASSWORD);
    browser.button("Save").click();
    assertThat(page.locator("td:text-is('guest')")).isVisible();
    page.locator("header > button").click();
    browser.button("Log out").click();
    browser.logIn("guest", Client.PASSWORD);
    assertThat(page.locator("header a"))
        .hasText(new String[] {"Overview", "Trend", "Lots", "Values", "Administration"});
    String variable =
        URLEncoder.encode(admin.get("archives/A1").at("/variables/0").asText(), UTF_8);
    Map.of(
            "overview",
            "td",
            "trend?c=A1:" + variable,
            ".legend",
            "values",
            "td .bits",
            "setup/archives",
            ".tile",
            "admin/configuration",
            "a[download]")
        .forEach(
            (view, ready) -> {
              browser.open(view);
              assertThat(page.locator(ready).first()).isVisible();
              Assertions.assertThat(page.locator("main :is(button, .button)").allTextContents())
                  .as(view)
                  .noneMatch(
                      name -> name.matches("(Start|Stop|Insert|Save|Remove|New|Backup|✎).*"));
              assertThat(page.locator("input.cell, td.tick, [type=file]")).hasCount(0);
            });
  }
}
