package org.archivar.launcher;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipFile;
import org.archivar.core.Refusal;
import org.archivar.core.backup.Backup;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Fetches a backup from a running server. */
@Command(
    name = "backup",
    description = "Takes a consistent copy of a running server's data.",
    footer = "%nExample: archivar backup monday.zip --password-file data/admin-password")
final class TakeBackup implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "The zip to write. It replaces an older one only once it is complete.")
  private Path file;

  @Mixin private RunningServer server;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw Refusal.invalid(file + " is a folder; name the file to write");
    }
    // A temporary file is private to its owner, as the password hashes in a backup should be.
    Path draft =
        Files.createTempFile(requireNonNull(target.getParent()).toRealPath(), "backup", ".tmp");
    try {
      long bytes = download(draft);
      int files = count(draft);
      Disk disk = new LocalDisk();
      disk.rename(draft, target);
      disk.syncName(target);
      terminal.result(
          Terminal.JSON
              .createObjectNode()
              .put("file", target.toString())
              .put("files", files)
              .put("bytes", bytes),
          List.of("Backed up " + files + " files, " + bytes + " bytes, to " + target));
      return 0;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private long download(Path draft) throws IOException, InterruptedException {
    try (InputStream in = server.get("backup");
        FileOutputStream out = new FileOutputStream(draft.toFile())) {
      long bytes = 0;
      for (byte[] some = in.readNBytes(1 << 20); some.length > 0; some = in.readNBytes(1 << 20)) {
        out.write(some);
        bytes += some.length;
        terminal.progress((bytes >> 20) + " MiB");
      }
      out.getFD().sync();
      return bytes;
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
