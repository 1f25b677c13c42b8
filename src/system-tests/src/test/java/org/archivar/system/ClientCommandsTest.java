package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

/** The packaged client commands against a real server. The launcher's own tests use a stub. */
class ClientCommandsTest {
  private final Path folder = TestEnvironment.scratch("Öl commands");

  private static String run(int exitCode, Object... arguments) {
    try (ChildProcess command =
        new ChildProcess(
            Map.of(
                "ARCHIVAR_URL", Server.shared().admin.url(), "ARCHIVAR_PASSWORD", Client.PASSWORD),
            Stream.concat(
                    Stream.of(TestEnvironment.PACKAGE.resolve("bin/archivar")),
                    Stream.of(arguments))
                .toArray())) {
      assertThat(command.exitCode()).withFailMessage(command::output).isEqualTo(exitCode);
      return command.output();
    }
  }

  @Test
  void historyGoesInAndComesOutOverMoreThanOnePage() throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.xml"),
            """
            <configuration>
              <variables><variable name="cli.T &amp; Ö" type="LREAL"/></variables>
              <archives><archive id="K7" start="manual"><variables><variable>cli.T &amp; Ö</variable></variables><recording mode="manual"/></archive></archives>
            </configuration>\
            """);
    Path table =
        Files.writeString(
            folder.resolve("in.csv"),
            IntStream.range(0, 50_001)
                .mapToObj(row -> Instant.ofEpochMilli(1_735_689_600_000L + row) + ",2.0E23\n")
                .collect(
                    Collectors.joining("", "time,cli.T & Ö\n", "2025-01-01T00:01:00Z,warm\n")));

    assertThat(run(0, "config", "apply", plant)).contains("added archive K7");
    assertThat(run(5, "import", "K7", table, "--skip-bad", "--progress"))
        .contains("checking the file", "50001 samples stored", "'warm'");
    assertThat(run(0, "query", "K7", "--variable", "cli.T & Ö").lines().toList())
        .hasSize(50_002)
        .doesNotHaveDuplicates()
        .endsWith("2025-01-01T00:00:50.000Z\tcli.T & Ö\t2.0E23\tSPONT");
    assertThat(
            ChildProcess.JSON
                .readTree(run(0, "query", "K7", "--function", "count", "--json"))
                .at("/samples/0/value")
                .asInt())
        .isEqualTo(50_001);
    run(0, "export", "K7", folder.resolve("out.xml"), "--to", "2025-01-01T00:00:00.002Z");
    assertThat(Files.readString(folder.resolve("out.xml")))
        .containsOnlyOnce("00:00:00.001Z")
        .contains("</samples>");
    assertThat(Server.shared().admin.get("jobs"))
        .noneMatch(
            job ->
                job.get("archive").asText().equals("K7")
                    && job.get("kind").asText().equals("export"));

    run(0, "start", "K7", "--lot", "cli 1", "--attribute", "order=47");
    assertThat(run(0, "status")).containsPattern("K7 .* running .* cli 1");
    assertThat(run(0, "stop", "K7")).contains("K7 is stopped");
    assertThat(run(0, "lots", "K7", "--attribute", "order=4*"))
        .containsPattern("K7\tcli 1\t.*\torder=47");
  }

  @Test
  void exitCodeTellsWhatWentWrong() throws IOException {
    Path wrong = Files.writeString(folder.resolve("wrong.yaml"), "{colour: red, zone: Mars}");
    Files.writeString(folder.resolve("admin-password"), "not this one");

    assertThat(run(1, "config", "apply", wrong, "--dry-run"))
        .contains("archivar: colour: ", "archivar: zone: ");
    assertThat(run(2, "query", "K7", "--lats", "PT1M")).contains("--last");
    // Another spelling stands in for another host, so that a broken guard sends nothing away.
    assertThat(run(2, "status", "--url", "http://[0:0:0:0:0:0:0:1]:1", "--data", folder))
        .contains("only at 127.0.0.1");
    assertThat(run(3, "status", "--url", "http://127.0.0.1:" + TestEnvironment.freePort()))
        .contains("no server answers");
    assertThat(run(4, "status", "--data", folder)).contains("does not accept the login");
  }
}
