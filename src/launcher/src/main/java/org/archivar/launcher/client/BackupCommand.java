package org.archivar.launcher.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Fetches a backup from a running server. */
@Command(
    name = "backup",
    description = "Takes a consistent copy of a running server's data.",
    footer = "  archivar backup monday.zip")
public final class BackupCommand extends ClientCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "The zip to write. It replaces an older one only once it is complete.")
  private Path file;

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    Path target = file.toAbsolutePath();
    // A backup holds password hashes and secrets.
    try (DownloadFile zip = DownloadFile.privateIn(DownloadFile.folderOf(file))) {
      long bytes = zip.fill(server.open(ApiRoute.of("backup")), terminal);
      int files = count(zip.draft());
      zip.publish(target);
      terminal.result(
          Terminal.JSON
              .createObjectNode()
              .put("file", target.toString())
              .put("files", files)
              .put("bytes", bytes),
          List.of("Backed up " + files + " files, " + bytes + " bytes, to " + target));
      return ClientExitCode.DONE;
    }
  }

  private static int count(Path draft) throws IOException {
    try (ZipFile zip = Backup.open(draft)) {
      return zip.size() - 1;
    } catch (Refusal incomplete) {
      throw Refusal.conflict("the server did not finish the backup; its event log says why");
    }
  }
}
