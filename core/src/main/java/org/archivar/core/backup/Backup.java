package org.archivar.core.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.store.StoreCopy;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.FolderLock;
import org.archivar.core.store.disk.LocalDisk;

/**
 * A backup: a zip of the data folder's catalogue, certificates, archives and samples set aside,
 * whose last entry says that it is complete.
 */
public final class Backup {
  private static final String SEAL = "archivar-backup.txt";
  private static final String VERSION = "Archivar backup 1\n";

  private static final List<String> PARTS =
      List.of("archives", UnstoredSamples.FOLDER, "certificates", "catalogue");

  private final ZipOutputStream zip;
  private final Set<String> names = new HashSet<>();

  public Backup(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
    // Archive files are compressed already, and recording needs the processor.
    zip.setLevel(Deflater.NO_COMPRESSION);
  }

  public void add(String name, InputStream content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    content.transferTo(zip);
  }

  /** Adds the files of a folder in the data folder. */
  public void addFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (InputStream content = Files.newInputStream(file)) {
          add(
              folder.getFileName()
                  + "/"
                  + folder.relativize(file).toString().replace(File.separatorChar, '/'),
              content);
        }
      }
    }
  }

  public void addArchive(String id, StoreCopy copy) throws IOException {
    copy.writeTo(
        (path, file, length) -> {
          String name = "archives/" + id + "/" + path.toString().replace(File.separatorChar, '/');
          // Two of an archive's folders may have a file of the same name, and Windows ignores case.
          while (!names.add(name.toLowerCase(Locale.ROOT))) {
            name = name.replaceFirst("(\\.\\w+)?$", "-2$1");
          }
          zip.putNextEntry(new ZipEntry(name));
          for (long done = 0; done < length; done += 1 << 18) {
            zip.write(file.read(done, (int) Math.min(1 << 18, length - done)));
          }
        });
  }

  public void finish() throws IOException {
    add(SEAL, new ByteArrayInputStream(VERSION.getBytes(UTF_8)));
    zip.finish();
    zip.flush();
  }

  /** Opens a backup, and refuses anything else. */
  public static ZipFile open(Path file) throws IOException {
    ZipFile zip;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw Refusal.invalid(file + " is not a complete Archivar backup");
    }
    ZipEntry seal = zip.getEntry(SEAL);
    if (seal == null
        || !Arrays.equals(zip.getInputStream(seal).readNBytes(100), VERSION.getBytes(UTF_8))) {
      zip.close();
      throw Refusal.invalid(file + " is not a complete backup of this or an earlier Archivar");
    }
    return zip;
  }

  /**
   * Unpacks a backup into a folder that is empty or missing. On failure it leaves no file there.
   */
  public static void restore(Path file, Path data, LongConsumer progress) throws IOException {
    Disk disk = new LocalDisk();
    try (ZipFile zip = open(file);
        FolderLock unused = FolderLock.acquire(data, FolderLock.DATA)) {
      Path draft = data.resolve("restoring.tmp").toAbsolutePath().normalize();
      if (PARTS.stream().map(data::resolve).anyMatch(Files::exists)) {
        throw Refusal.conflict(data + " already holds data; restore into an empty folder");
      }
      try {
        LocalDisk.deleteTree(draft);
        long files = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
          unpack(disk, zip, entry, draft);
          progress.accept(++files);
        }
        // The catalogue comes last: without it, a server that is started too early has nothing to
        // record
        // into.
        for (String part : PARTS) {
          if (Files.exists(draft.resolve(part))) {
            disk.rename(draft.resolve(part), data.resolve(part));
          }
        }
        disk.syncFolder(data);
      } finally {
        LocalDisk.deleteTree(draft);
      }
    }
  }

  private static void unpack(Disk disk, ZipFile zip, ZipEntry entry, Path folder)
      throws IOException {
    Path target = folder.resolve(entry.getName()).normalize();
    if (!target.startsWith(folder) || target.equals(folder)) {
      throw Refusal.invalid(
          "the backup has the entry "
              + Refusal.quote(entry.getName())
              + ", which lies outside the data folder");
    }
    if (entry.isDirectory()) {
      return;
    }
    if (disk.exists(target)) {
      throw Refusal.invalid(
          "this file system takes "
              + Refusal.quote(entry.getName())
              + " for another file of the backup; restore on one that tells upper from lower case");
    }
    disk.createFolder(requireNonNull(target.getParent()));
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        FileOutputStream out = new FileOutputStream(target.toFile())) {
      in.transferTo(out);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
      out.getFD().sync();
    } catch (ZipException | EOFException e) {
      throw Refusal.invalid(
          "the backup is damaged at " + Refusal.quote(entry.getName()) + ": " + e.getMessage());
    }
    disk.syncName(target);
  }
}
