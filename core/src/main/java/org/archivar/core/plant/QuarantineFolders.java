package org.archivar.core.plant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.stream.Stream;
import org.archivar.core.backup.UnstoredSamples;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.recording.Quarantine;
import org.archivar.core.store.disk.LocalDisk;

/** The folders for what a PLC has delivered and no archive can take. */
public final class QuarantineFolders implements Quarantine {
  /** A PLC that makes only impossible blocks must not fill the disk. */
  private static final int MOST_BLOCKS = 1_000;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  private final DataFolder data;
  private final TimeSource time;

  public QuarantineFolders(DataFolder data, TimeSource time) {
    this.data = data;
    this.time = time;
  }

  @Override
  public synchronized String saveRejectedBlock(String archive, byte[] block) {
    try {
      Path folder = Files.createDirectories(data.rejectedBlocks());
      try (Stream<Path> files = Files.list(folder)) {
        for (Path old : files.sorted(Comparator.reverseOrder()).skip(MOST_BLOCKS - 1).toList()) {
          Files.delete(old);
        }
      }
      String prefix = STAMP.format(Instant.ofEpochMilli(time.now())) + "-" + archive + "-";
      Path file = Files.createTempFile(folder, prefix, ".bin");
      Files.write(file, block, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      new LocalDisk().syncName(file);
      return data.root().relativize(file).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String saveUnstoredSamples(String archive, byte[] samples) {
    try {
      return new UnstoredSamples(data.root()).keep(archive, time.now(), samples);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
