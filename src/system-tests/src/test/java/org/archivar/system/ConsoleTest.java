package org.archivar.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.archivar.system.rig.Chromium;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The console in a browser, on the shared server. Each test has its own archive, variables and
 * browser context, and looks at nothing else.
 */
@Tag("long")
class ConsoleTest {
  /** A name that would run a script if the console took it for HTML. */
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static final String DAY = "from=2025-03-13T00:00Z&to=2025-03-14T00:00Z";

  private final Server server = Server.shared();
  private final Client admin = server.admin;
  private final Chromium browser = Chromium.inZone("Europe/Berlin");
  private final Page page = browser.page;

  @AfterEach
  void browserHasNoComplaint() {
    browser.close();
    // Another class may have left the shared server unhealthy, and the browser logs each 503.
    Assertions.assertThat(browser.complaints)
        .filteredOn(line -> !line.matches(".* 503 .*/api/v1/health.*"))
        .isEmpty();
  }

  @Test
  void loginPageHasNoSeriousAccessibilityFault() throws IOException {
    page.navigate(admin.url());
    assertThat(browser.button("Log in")).isVisible();
    Assertions.assertThat(browser.barriers()).isEmpty();
  }

  @Test
  void importShowsHowTheFileIsReadBeforeItStoresIt() throws IOException {
    createArchive("W1", "W1 meter");
    browser.openAsAdmin(server, "exchange/import?archive=W1");
    browser.upload(
        "meter.csv", "time;W1 " + MARKUP + "\n2025-03-13T10:00Z;1,5\n2025-03-13T11:00Z;2,5\n");
    assertThat(page.locator(".facts")).containsText("comma");
    assertThat(page.locator(".halves td").first()).containsText(MARKUP);
    Assertions.assertThat(admin.samples("W1", DAY)).isEmpty();

    browser.button("Import 2 samples").click();
    assertThat(jobsOf("W1")).containsText("2 stored");
    Assertions.assertThat(admin.samples("W1", DAY))
        .map(sample -> sample.get("value").asText())
        .containsExactly("1.5", "2.5");
  }

  @Test
  void ambiguousNumberIsRefusedAndStaysUnsaved() {
    createArchiveWithTwoSamples("W2", "W2 meter");
    browser.openAsAdmin(server, "values?archive=W2&" + DAY);
    page.locator("input.cell").first().fill("1.234,5");
    assertThat(page.locator("tr.unsaved")).hasCount(1);
    saveWithReason("Read wrongly");
    assertThat(page.locator("form .alert")).containsText("is no number");
    assertThat(page.locator("tr.unsaved")).hasCount(1);
    Assertions.assertThat(admin.samples("W2", DAY))
        .map(Client::brief)
        .containsExactly("1.5 SPONT", "2.5 SPONT");
  }

  @Test
  void changeDeletionAndInsertionAreSavedTogetherAndAudited() {
    createArchiveWithTwoSamples("W3", "W3 " + MARKUP);
    browser.openAsAdmin(server, "values?archive=W3&" + DAY);
    assertThat(page.locator(".count")).hasText("2 samples · 0 INVALID");
    page.locator("input.cell").first().fill("7,25");
    page.locator("td.tick input").nth(1).check();
    browser.button("Delete").click();
    browser.button("Insert").click();
    browser.field("Time").fill("2025-03-13T12:30");
    browser.field("Value").fill("9,5");
    browser.button("Apply").click();
    saveWithReason("W3 was read wrongly");
    assertThat(page.locator("td .bits.corrected")).hasCount(2);
    Assertions.assertThat(admin.samples("W3", DAY))
        .map(Client::brief)
        .containsExactly("7.25 MAN_VAL SPONT", "9.5 MAN_VAL SPONT");
    browser.open("admin/audit");
    assertThat(page.locator("tr:has-text('W3 was read wrongly')"))
        .containsText(Pattern.compile("admin.*<img src=x.*1\\.5 7\\.25"));
  }

  @Test
  void correctionHitsTheShownSampleAndNotItsHiddenTwin() {
    createArchive("W4", "W4.meter");
    String inTheRepeatedHour =
        "{\"variable\": \"W4.meter\", \"time\": \"2025-10-26T01:30Z\", \"value\": 12345678.9,"
            + " \"status\": [\"%s\"]}";
    admin.post(
        "archives/W4/samples",
        List.of(inTheRepeatedHour.formatted("INVALID"), inTheRepeatedHour.formatted("UNCERTAIN"))
            .toString());
    browser.openAsAdmin(server, "values?archive=W4&statusSet=UNCERTAIN");
    assertThat(page.locator("tbody tr")).containsText("02:30:00.000 UTC+1");
    browser.button("History").click();
    browser.field("Move to").fill("2025-10-26T02:30:01");
    browser.field("Note").fill("door open");
    browser.button("Apply").click();
    saveWithReason("Clock was slow");
    assertThat(page.locator("td .bits.corrected")).hasCount(1);
    Assertions.assertThat(admin.samples("W4", ""))
        .map(sample -> sample.get("time").asText() + sample.get("status"))
        .containsExactly(
            "2025-10-26T01:30:00.000Z[\"INVALID\"]",
            "2025-10-26T01:30:01.000Z[\"MAN_VAL\",\"UNCERTAIN\"]");
    assertThat(page.locator("td.prose")).hasText("door open (admin)");
    browser.button("History").click();
    assertThat(page.locator("dialog table")).containsText("door open");
    browser.button("Close").click();
    browser.open("trend?c=W4:W4.meter&from=2025-10-26T01:00Z&to=2025-10-26T02:00Z");
    assertThat(page.locator(".legend .value")).containsText("12345678.9");
  }

  @Test
  void ticksAndUnsavedDeletionsOutlastPaging() {
    createArchive("W5", "W5.meter");
    admin.post(
        "archives/W5/corrections",
        "{reason: test, changes: [{action: insert, variable: W5.meter, time: '2025-03-13T10:00Z',"
            + " value: 1, count: 150, spacing: PT1S}]}");
    browser.openAsAdmin(server, "values?archive=W5&" + DAY);
    assertThat(page.locator("tbody tr")).hasCount(100);
    browser.field("Tick all").check();
    browser.button("Next").click();
    assertThat(page.locator("tbody tr")).hasCount(50);
    page.locator("td.tick input").first().check();
    browser.button("Delete").click();
    browser.button("First").click();
    browser.field("Rows").selectOption("1000");
    assertThat(page.locator("tbody tr")).hasCount(150);
    saveWithReason("Never measured");
    assertThat(page.locator("tbody tr")).hasCount(49);
    Assertions.assertThat(admin.samples("W5", DAY)).hasSize(49);
  }

  @Test
  void exportIsDownloadedAndRunsAgainOnceSaved() {
    createArchiveWithTwoSamples("W6", "W6 " + MARKUP);
    browser.openAsAdmin(server, "exchange/export?archive=W6&" + DAY);
    browser.field("Decimal comma").check();
    browser.button("Export").click();
    Locator files = jobsOf("W6").locator("a[download]");
    Assertions.assertThat(browser.download(files)).content().contains(MARKUP, ";1,5;");
    browser.button("Save or schedule…").click();
    browser.field("Name").fill("W6 file");
    browser.button("Save").click();
    savedExport("W6 file").getByText("Run").click();
    assertThat(files).hasCount(2);
  }

  @Test
  void exportIntoADatabaseIsSavedWithoutTheOptionsOfFiles() {
    createArchive("W7", "W7.meter");
    browser.openAsAdmin(server, "exchange/export?archive=W7&" + DAY);
    browser.field("Decimal comma").check();
    browser.button("Save or schedule…").click();
    browser.field("Name").fill("W7 tables");
    page.getByText("Into a database").click();
    browser.field("Data source").fill("jdbc/__default");
    browser.button("Save").click();
    assertThat(savedExport("W7 tables")).containsText("SQL");
  }

  @Test
  void curveIsFoundBySearchAndItsStyleIsSavedWithTheVariable() {
    String variable = "W8 " + MARKUP;
    createArchive("W8", variable);
    admin.post(
        "config",
        "{archives: [{id: W8, name: Smokehouse, variables: ['%s'], recording: {mode: manual}}]}"
            .formatted(variable));
    browser.openAsAdmin(server, "trend");
    browser.button("Variables…").click();
    browser.field("Search").fill("<img smokehouse");
    assertThat(page.locator(".row")).hasCount(1);
    page.locator(".row input").check();
    browser.button("Done").click();
    assertThat(page.locator(".legend .name")).hasText(variable);
    assertThat(page.locator("main img")).hasCount(0);
    browser.button("Style of " + variable).click();
    browser.field("Maximum").fill("10,5");
    browser.button("Save").click();
    assertThat(page.locator("dialog")).hasCount(0);
    Assertions.assertThat(
            admin
                .get("config/variables?name=" + URLEncoder.encode(variable, UTF_8))
                .at("/display/max")
                .asDouble())
        .isEqualTo(10.5);
  }

  @Test
  void archiveJoinsTheEquipmentGroupThatIsTypedInItsSettings() {
    createArchive("W9", "W9.meter");
    browser.openAsAdmin(server, "setup/archives?name=W9");
    browser.field("Equipment groups").fill("Hall W9");
    browser.field("Equipment groups").press("Enter");
    browser.button("Save").click();
    Client.eventually(
        () ->
            Assertions.assertThat(
                    admin.get("archives?local=true&group=Hall+W9").findValuesAsText("id"))
                .containsExactly("W9"));
  }

  @Test
  void editedVariableListChangesOnlyWhatWasEdited() throws IOException {
    admin.post("config", "variables: [{name: WA.meter, type: LREAL}, {name: WA.door, type: BOOL}]");
    browser.openAsAdmin(server, "setup/variables");
    List<String> lines =
        Files.readAllLines(browser.download(page.locator("a[href$='format=csv']")));
    List<String> ownLines = lines.stream().filter(line -> line.contains("WA.")).toList();
    Assertions.assertThat(ownLines).hasSize(2);
    browser.button("Import a list…").click();
    browser.upload(
        "vars.csv", lines.get(0) + "\n" + String.join("\n", ownLines).replace("meter", "gauge"));
    assertThat(page.locator("dialog td b")).hasText("WA.gauge");
    browser.button("Apply 1 changes").click();
    assertThat(page.locator("dialog")).hasCount(0);
    Assertions.assertThat(admin.get("config/variables?name=WA.gauge").get("type").asText())
        .isEqualTo("LREAL");
  }

  @Test
  void newUserIsAViewerAndSeesNoControl() {
    createArchiveWithTwoSamples("WB", "WB.meter");
    browser.openAsAdmin(server, "admin/users");
    browser.button("New user").click();
    browser.field("Name").fill("console-guest");
    browser.field("Password").fill(Client.PASSWORD);
    browser.button("Save").click();
    assertThat(page.locator("td:text-is('console-guest')")).isVisible();
    page.locator("header > button").click();
    browser.button("Log out").click();
    browser.logIn("console-guest", Client.PASSWORD);
    assertThat(page.locator("header a"))
        .hasText(new String[] {"Overview", "Trend", "Lots", "Values", "Administration"});
    List.of(
            Map.entry("overview", ".overview-page td"),
            Map.entry("trend?c=WB:WB.meter", ".legend"),
            Map.entry("values?archive=WB", "td .bits"),
            // A viewer who follows a link to the set-up gets the overview.
            Map.entry("setup/archives", ".tile"),
            Map.entry("admin/configuration", "a[download]"))
        .forEach(view -> assertHasNoControl(view.getKey(), view.getValue()));
  }

  private void assertHasNoControl(String view, String shownWhenLoaded) {
    browser.open(view);
    assertThat(page.locator(shownWhenLoaded).first()).isVisible();
    Assertions.assertThat(page.locator("main :is(button, .button)").allTextContents())
        .as(view)
        .noneMatch(name -> name.matches("(Start|Stop|Insert|Save|Remove|New|Backup|✎).*"));
    assertThat(page.locator("input.cell, td.tick, [type=file]")).hasCount(0);
  }

  private void createArchive(String id, String variable) {
    admin.post(
        "config",
        ("{variables: [{name: '%2$s', type: LREAL}],"
                + " archives: [{id: %1$s, variables: ['%2$s'], recording: {mode: manual}}]}")
            .formatted(id, variable));
  }

  private void createArchiveWithTwoSamples(String id, String variable) {
    createArchive(id, variable);
    admin.post(
        "archives/" + id + "/samples",
        """
        [{"variable": "%1$s", "time": "2025-03-13T10:00Z", "value": 1.5},
         {"variable": "%1$s", "time": "2025-03-13T11:00Z", "value": 2.5}]
        """
            .formatted(variable));
  }

  private void saveWithReason(String reason) {
    browser.field("Reason").fill(reason);
    browser.button("Save").click();
  }

  private Locator jobsOf(String archive) {
    return page.locator("tr:has(progress):has(.tag:text-is('" + archive + "'))");
  }

  private Locator savedExport(String name) {
    return page.locator("tr:has(a:text-is('" + name + "'))");
  }
}
