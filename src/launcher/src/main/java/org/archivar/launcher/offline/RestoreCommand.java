package org.archivar.launcher.offline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.archivar.core.backup.Backup;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes a data folder from a backup. */
@Command(
    name = "restore",
    description = "Unpacks a backup into an empty data folder, and verifies it.",
    footer = "%nExample: archivar restore monday.zip --data /srv/archivar")
public final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "What backup has written.")
  private Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder to make. Default: data.")
  private Path data = Path.of("data");

  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Backup.restore(file, data, files -> terminal.progress(files + " files restored"));
    return VerifyCommand.report(data.toRealPath(), terminal);
  }
}
