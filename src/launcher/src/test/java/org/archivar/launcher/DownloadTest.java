package org.archivar.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.launcher.StubServer.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A command that writes a file leaves either the whole file, or everything as it was. */
class DownloadTest extends ClientTestBase {
  private Path older;

  @BeforeEach
  void prepareAnExport() throws IOException {
    older = Files.writeString(folder.resolve("A1.csv"), "older");
    server
        .on("POST archives/A1/export", Reply.json("{'id': '1'}"))
        .on("GET jobs/1", Reply.json("{'state': 'completed', 'file': 'A1.csv', 'samples': 2}"))
        .on("GET jobs/1/file", Reply.text("newer"))
        .on("DELETE jobs/1", Reply.json("{}"));
  }

  private void assertUntouched() {
    assertThat(folder.toFile().list()).containsExactly("A1.csv");
    assertThat(older).hasContent("older");
  }

  @Test
  void namedFileIsReplacedAndTheJobIsDeleted() {
    assertThat(shell.run(0, "export", "A1", older).out()).contains("2 samples, 5 bytes");

    assertThat(folder.toFile().list()).containsExactly("A1.csv");
    assertThat(older).hasContent("newer");
    assertThat(server.calls())
        .startsWith("POST archives/A1/export?format=csv")
        .endsWith("DELETE jobs/1");
  }

  @Test
  void endingChoosesTheFormatUnlessOneIsGiven() {
    shell.run(0, "export", "A1", folder.resolve("out.XLSX"));
    shell.run(0, "export", "A1", folder.resolve("out.xml"), "--format", "json");

    assertThat(server.calls())
        .filteredOn(call -> call.startsWith("POST"))
        .containsExactly(
            "POST archives/A1/export?format=xlsx", "POST archives/A1/export?format=json");
  }

  @Test
  void nameThatTheServerChoseReplacesNoFile() {
    shell.run(0, "export", "A1", folder);

    assertThat(older).hasContent("older");
    assertThat(folder.resolve("A1_2.csv")).hasContent("newer");
  }

  @Test
  void nameThatTheServerChoseStaysInTheFolder() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    server.on("GET jobs/1", Reply.json("{'state': 'completed', 'file': '../outside.csv'}"));

    shell.run(3, "export", "A1", inner);

    assertThat(inner).isEmptyDirectory();
    assertThat(folder.resolve("outside.csv")).doesNotExist();
  }

  @Test
  void downloadThatBreaksOffLeavesTheOlderFile() {
    server.on("GET jobs/1/file", Reply.text("half").cutShort());
    server.on("GET config", Reply.text("half").cutShort());

    assertThat(shell.run(3, "export", "A1", older).err()).contains("broke off");
    assertThat(shell.run(3, "config", "show", older).err()).contains("broke off");
    assertUntouched();
  }

  @Test
  void failedJobLeavesTheOlderFileAndIsDeleted() {
    server.on("GET jobs/1", Reply.json("{'state': 'failed', 'message': 'the disk is full'}"));

    assertThat(shell.run(1, "export", "A1", older).err()).contains("has failed: the disk is full");
    assertUntouched();
    assertThat(server.calls()).endsWith("DELETE jobs/1");
  }

  @Test
  void backupThatIsNotAWholeZipLeavesTheOlderFile() {
    server.on("GET backup", Reply.text("PK and no more"));

    assertThat(shell.run(1, "backup", older).err()).contains("did not finish the backup");
    assertUntouched();
  }

  @Test
  void placeThatCannotBeWrittenIsRefusedBeforeTheServerWorks() {
    assertThat(shell.run(1, "export", "A1", folder.resolve("none/out.csv")).err())
        .contains("does not exist");
    assertThat(shell.run(1, "backup", folder).err()).contains("is a folder");
    assertThat(server.requests).isEmpty();
  }
}
