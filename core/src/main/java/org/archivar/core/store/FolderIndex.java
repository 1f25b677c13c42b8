package org.archivar.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.store.codec.Records;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.file.FileHeader;

/**
 * The headers and lots of the files in one folder, so that a start need not open each. It is
 * deleted before any of them changes, so one that exists is right; one that is missing or damaged
 * is made again.
 */
final class FolderIndex {
  static final String NAME = "cycles.idx";

  private static final long MAGIC = 0x01_49435241L; // "ARCI" and the version

  private FolderIndex() {}

  static Map<Path, StoredFile> read(Disk disk, Path folder) throws IOException {
    byte[] bytes = disk.readAll(folder.resolve(NAME));
    int end = Math.max(0, bytes.length - 4);
    Map<Path, StoredFile> files = new HashMap<>();
    try {
      ByteReader in = new ByteReader(bytes, 0, end);
      CorruptData.unless(
          new ByteReader(bytes, end, bytes.length).fixed(4) == ByteWriter.crc(bytes, 0, end)
              && in.fixed(5) == MAGIC,
          "not an index");
      while (in.remaining() > 0) {
        Path path = folder.resolve(in.text());
        files.put(
            path, new StoredFile(path, FileHeader.readFields(in), Records.lots(in), in.varint()));
      }
      return files;
    } catch (CorruptData e) {
      return Map.of();
    }
  }

  static void write(Disk disk, Path folder, Collection<StoredFile> files) throws IOException {
    ByteWriter out = new ByteWriter().fixed(MAGIC, 5);
    for (StoredFile file : files) {
      Records.write(
          file.header().writeFields(out.text(String.valueOf(file.path().getFileName()))),
          file.lots());
      out.varint(file.bytes());
    }
    // It must not outlive a name that it lists.
    disk.syncFolder(folder);
    disk.writeAll(folder.resolve(NAME), out.checksum(0).toArray());
  }

  static void drop(Disk disk, Path folder) throws IOException {
    if (disk.exists(folder.resolve(NAME))) {
      disk.delete(folder.resolve(NAME));
    }
    disk.syncFolder(folder);
  }
}
