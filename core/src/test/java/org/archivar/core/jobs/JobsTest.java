package org.archivar.core.jobs;

import static org.archivar.core.base.Refusal.Reason.CONFLICT;
import static org.archivar.core.base.Refusal.Reason.FORBIDDEN;
import static org.archivar.core.base.Refusal.Reason.INVALID;
import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.ENGINEER;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.archivar.core.app.JobService;
import org.archivar.core.catalogue.Job;
import org.archivar.core.config.Section;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Status;
import org.archivar.core.server.ServerTestBase;
import org.archivar.core.server.TestServer;
import org.junit.jupiter.api.Test;

class JobsTest extends ServerTestBase {
  private static final ExportRequest ALL = new ExportRequest(Selection.ALL, ExportOptions.NONE);

  private JobService jobs() {
    return services().jobs();
  }

  @Test
  void exportJobWritesWhatWasPushed() throws IOException {
    Push push = services().samples().push(OPERATOR, "A1");
    push.add("T", "2025-06-02T09:00:00Z", "1.5", Status.SPONT);
    push.commit();
    Job job = jobs().export(OPERATOR, "A1", ALL);
    assertRefused(CONFLICT, "still running", () -> jobs().download(OPERATOR, job.id()));
    server.runJobs();

    Path file = jobs().download(OPERATOR, job.id()).file();
    assertThat(Files.readAllLines(file))
        .element(1)
        .isEqualTo("T,2025-06-02T09:00:00.000Z,1.5,,SPONT");
    jobs().delete(OPERATOR, job.id());
    assertThat(file).doesNotExist();
    assertThat(jobs().list(VIEWER)).isEmpty();
  }

  @Test
  void givenFileNameIsRefusedWhileAnotherJobAwaitsIt() throws IOException {
    ExportRequest named =
        new ExportRequest(Selection.ALL, ExportOptions.NONE.with(ExportOption.FILE_NAME, "report"));
    jobs().export(OPERATOR, "A1", named);
    assertRefused(
        CONFLICT, "has or awaits a file 'report.csv'", () -> jobs().export(OPERATOR, "A1", named));
  }

  @Test
  void jobThatARestartHasCutOffIsStartedAgainOnce() {
    Job job = jobs().reindex(OPERATOR, "A1");
    server.restart("PT1M");
    Job fresh = jobs().reindex(OPERATOR, "A1");
    server.turn();
    server.turn();
    assertThat(server.startedJobs).containsExactly(fresh.id(), job.id());
  }

  @Test
  void jobThatEndsWhileTheCatalogueIsAwayGoesOnWhenItIsBack() {
    Job job = jobs().reindex(OPERATOR, "A1");
    server.tables.away = true;
    server.runJobs();
    server.pass("PT1S");
    assertThat(server.startedJobs).isEmpty();

    server.tables.away = false;
    server.pass("PT5S");
    server.runJobs();
    assertThat(jobs().get(VIEWER, job.id()).state()).isEqualTo(Job.State.COMPLETED);
  }

  @Test
  void retentionWaitsForAnImportThatAnOutageOfTheCatalogueHasCutOff() throws IOException {
    server.configure(
        """
        archives:
          - {id: A1, variables: [T], recording: {mode: manual}, retention: P14D}
          - {id: D1, recording: {mode: aggregate, source: A1, interval: P1D, functions: [avg]}}
        """);
    String id =
        services()
            .imports()
            .start(OPERATOR, TestServer.csvImport("A1", "time,T\n2025-05-01T00:00:00Z,1\n"))
            .id();
    server.startedJobs.clear();
    try (JobTask task = services().jobExecutions().begin(ADMIN, id, 1)) {
      task.next();
      server.tables.away = true;
    }
    services()
        .jobExecutions()
        .end(ADMIN, id, null, new IOException("the checkpoint cannot be saved"));
    server.tables.away = false;
    IntStream.range(0, 6).forEach(turn -> server.pass("PT10M"));
    assertThat(services().samples().count(VIEWER, "A1", Selection.ALL, null).samples())
        .isEqualTo(1);

    server.runJobs();
    IntStream.range(0, 6).forEach(turn -> server.pass("PT10M"));
    assertThat(jobs().get(VIEWER, id).state()).isEqualTo(Job.State.COMPLETED);
    assertThat(services().samples().count(VIEWER, "A1", Selection.ALL, null).samples()).isZero();
    assertRefused(
        INVALID,
        "that time has expired",
        () ->
            services()
                .imports()
                .store(OPERATOR, TestServer.csvImport("A1", "time,T\n2025-05-01T00:00:00Z,1\n")));
  }

  @Test
  void failedJobSaysWhyAndResumingItTakesTheRoleThatStartsIt() throws IOException {
    server.configure(
        "archives: [{id: H1, recording: {mode: aggregate, source: A1, interval: PT1H, functions:"
            + " [avg]}}]");
    Job job = jobs().recompute(ENGINEER, "H1", Selection.ALL);
    services().configuration().remove(ADMIN, Section.ARCHIVES, "H1", false);
    server.runJobs();
    assertThat(jobs().get(VIEWER, job.id()).message()).contains("there is no archive 'H1'");
    assertThat(server.events("recompute-failed")).hasSize(1);

    assertRefused(FORBIDDEN, "engineer", () -> jobs().resume(OPERATOR, job.id()));
    jobs().resume(ENGINEER, job.id());
    jobs().resume(ENGINEER, job.id());
    assertThat(server.startedJobs).containsExactly(job.id());
  }

  @Test
  void onlyTheTenNewestOffloadsStayListed() throws IOException {
    server.configure(
        "archives: [{id: A1, variables: [T], recording: {mode: cyclic, interval: PT10M}, cycle:"
            + " PT1H, retention: PT1H, offload: {to: files, folder: '"
            + folder.resolve("cold")
            + "'}}]");
    for (int halfHour = 0; halfHour < 32; halfHour++) {
      server.pass("PT30M");
      server.runJobs();
    }
    assertThat(jobs().list(VIEWER)).hasSize(10).allMatch(job -> job.state() == Job.State.COMPLETED);
  }
}
