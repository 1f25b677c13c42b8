package org.archivar.core.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;

/** The folder of samples that could not be stored. Nothing is ever deleted from it. */
public final class UnstoredSamples {
  static final String FOLDER = "set-aside";

  private static final byte[] START = "[{\"variable\":".getBytes(UTF_8);

  private final Path folder;
  private final Disk disk = new LocalDisk();

  public UnstoredSamples(Path data) {
    folder = data.resolve(FOLDER);
  }

  /** Saves the samples durably, and returns their path within the data folder. */
  public String keep(String archive, long now, byte[] samples) throws IOException {
    String name =
        Times.format(now).replaceAll("[-:]", "")
            + "-"
            + archive
            + "-"
            + UUID.randomUUID()
            + ".json";
    disk.writeAll(folder.resolve(name), samples);
    return FOLDER + "/" + name;
  }

  /**
   * Moves here the samples that earlier versions put among the rejected blocks, where old files are
   * deleted.
   */
  public void rescueFrom(Path rejectedBlocks) throws IOException {
    for (Path file : disk.list(rejectedBlocks)) {
      if (Files.isRegularFile(file) && holdsSamples(file)) {
        Path place = folder.resolve(file.getFileName().toString().replace(".bin", ".json"));
        disk.createFolder(folder);
        disk.rename(file, place);
        disk.syncName(place);
      }
    }
  }

  private static boolean holdsSamples(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(START.length), START);
    }
  }

  /** Adds the files to the backup, except a draft that is just being written. */
  public void backUp(Backup backup) throws IOException {
    for (Path file : disk.list(folder)) {
      if (file.toString().endsWith(".json")) {
        try (InputStream content = Files.newInputStream(file)) {
          backup.add(FOLDER + "/" + file.getFileName(), content);
        }
      }
    }
  }
}
