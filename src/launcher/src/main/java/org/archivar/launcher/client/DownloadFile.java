package org.archivar.launcher.client;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.archivar.core.base.Refusal;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.launcher.terminal.Terminal;

/** A file that is written under another name, and gets its own only once it is complete. */
final class DownloadFile implements Closeable {
  private final Path draft;

  private DownloadFile(Path draft) {
    this.draft = draft;
    // Ctrl+C skips every finally block.
    draft.toFile().deleteOnExit();
  }

  static DownloadFile in(Path folder) throws IOException {
    return new DownloadFile(
        Files.createFile(writable(folder).resolve("archivar-" + UUID.randomUUID() + ".tmp")));
  }

  /** Creates a file that only its owner can read. */
  static DownloadFile privateIn(Path folder) throws IOException {
    return new DownloadFile(Files.createTempFile(writable(folder), "archivar-", ".tmp"));
  }

  static Path folderOf(Path file) {
    if (Files.isDirectory(file)) {
      throw Refusal.invalid(file + " is a folder; name the file to write");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Refusal.invalid(file + " is a device or a pipe; name a file to write");
    }
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  private static Path writable(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!Files.isDirectory(real) || !Files.isWritable(real)) {
      throw Refusal.invalid(folder + " is not a folder that can be written to");
    }
    return real;
  }

  Path draft() {
    return draft;
  }

  /** Returns the number of bytes. */
  long fill(InputStream source, Terminal terminal) throws IOException {
    // On Windows, only a file that NIO has opened can be deleted at Ctrl+C.
    try (source;
        FileChannel file =
            FileChannel.open(
                draft, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
      OutputStream out = Channels.newOutputStream(file);
      long bytes = 0;
      for (byte[] some = source.readNBytes(1 << 20);
          some.length > 0;
          some = source.readNBytes(1 << 20)) {
        out.write(some);
        bytes += some.length;
        terminal.progress("Writing: " + (bytes >> 20) + " MiB");
      }
      file.force(true);
      return bytes;
    }
  }

  /** Gives the file its name, replacing an older file. */
  void publish(Path target) throws IOException {
    Disk disk = new LocalDisk();
    disk.rename(draft, target);
    disk.syncName(target.toAbsolutePath());
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
  }
}
