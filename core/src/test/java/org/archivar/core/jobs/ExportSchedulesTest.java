package org.archivar.core.jobs;

import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.catalogue.Job;
import org.archivar.core.config.Section;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.SavedExport;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExportSchedulesTest extends ServerTestBase {
  private static final String HOURLY =
      "exports: [{name: hourly, archive: A1, schedule: PT1H, period: PT1H, completed: true}]";

  /** The hour that each job was due at, oldest first. */
  private List<String> dueTimes() throws IOException {
    List<String> times = new ArrayList<>();
    for (Job job : services().jobs().list(VIEWER)) {
      times.add(
          Instant.ofEpochMilli(job.request(ExportRequest.class).selection().now())
              .toString()
              .substring(11, 16));
    }
    return times.stream().sorted().toList();
  }

  @BeforeEach
  void schedule() throws IOException {
    server.pass("PT30M");
    server.configure(HOURLY).turn();
  }

  @Test
  void scheduleCountsFromWhenItIsFirstSeen() throws IOException {
    server.pass("PT29M");
    assertThat(dueTimes()).isEmpty();
    server.pass("PT2M");
    server.pass("PT1M");
    assertThat(dueTimes()).containsExactly("11:00");
  }

  @Test
  void timesMissedInADowntimeAreMadeUpTwoAtATurnAndEachOnce() throws IOException {
    server.restart("PT5H");
    server.turn();
    assertThat(dueTimes()).containsExactly("11:00", "12:00");
    server.runJobs();
    server.restart("PT1S");
    IntStream.range(0, 4).forEach(turn -> server.turn());
    assertThat(dueTimes()).containsExactly("11:00", "12:00", "13:00", "14:00", "15:00");
    assertThat(services().jobs().list(VIEWER)).extracting(Job::file).doesNotHaveDuplicates();
  }

  @Test
  void timesBeyondWhatIsMadeUpAreReportedOnce() {
    server.restart("PT" + (SavedExport.MOST_MADE_UP + 3) + "H");
    server.turn();
    server.turn();
    assertThat(server.events("export-skipped"))
        .singleElement()
        .asString()
        .contains("before 2025-06-02T14:00:00");
  }

  @Test
  void timesThatFallInAnOutageOfTheCatalogueAreMadeUp() throws IOException {
    server.tables.away = true;
    server.pass("PT1H");
    server.tables.away = false;
    server.pass("PT1M");
    assertThat(dueTimes()).containsExactly("11:00");
  }

  @Test
  void scheduleThatIsRemovedAndAddedAgainMakesNothingUp() throws IOException {
    services().configuration().remove(ADMIN, Section.EXPORTS, "hourly", false);
    server.pass("PT3H");
    server.configure(HOURLY).turn();
    server.pass("PT1M");
    assertThat(dueTimes()).isEmpty();
  }

  @Test
  void exportOfARemoteThatIsAwayWaitsAndIsReportedOnce() throws IOException {
    server.configure(
        "remotes: [{alias: b, url: 'http://127.0.0.1:1/archivar', token: t}]\n"
            + ""
            + HOURLY.replace("A1", "'b:A1'"));
    server.pass("PT31M");
    server.pass("PT1M");
    assertThat(server.events("export-failed")).singleElement().asString().endsWith("trying again");

    server.configure(HOURLY).pass("PT1M");
    assertThat(dueTimes()).containsExactly("11:00");
  }
}
