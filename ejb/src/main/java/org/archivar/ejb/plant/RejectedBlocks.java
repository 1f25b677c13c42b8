package org.archivar.ejb.plant;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.stream.Stream;
import org.archivar.core.store.disk.LocalDisk;

/** The folder in which impossible blocks are kept as bytes. */
final class RejectedBlocks {
  /** A PLC that makes nothing else must not fill the disk. */
  private static final int MOST = 1_000;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  private RejectedBlocks() {}

  static Path folder() {
    return DataFolder.root().resolve("rejected-blocks");
  }

  /** Returns when they are durable, with their path in the data folder. */
  static synchronized String keep(String archive, byte[] bytes) throws IOException {
    Path folder = Files.createDirectories(folder());
    try (Stream<Path> files = Files.list(folder)) {
      for (Path old : files.sorted(Comparator.reverseOrder()).skip(MOST - 1).toList()) {
        Files.delete(old);
      }
    }
    Path file =
        Files.createTempFile(folder, STAMP.format(Instant.now()) + "-" + archive + "-", ".bin");
    Files.write(file, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    new LocalDisk().syncName(file);
    return DataFolder.root().relativize(file).toString();
  }
}
