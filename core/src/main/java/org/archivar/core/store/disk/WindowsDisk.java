package org.archivar.core.store.disk;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps the promises of {@link Disk} on Windows. There, a file that NIO has open can be renamed and
 * deleted, but not replaced; a deleted one may keep its name until it is closed; a virus scanner
 * may hold any file for a moment; and a folder cannot be synced.
 */
public final class WindowsDisk implements Disk {
  private static final Pattern TEMPORARY = Pattern.compile("\\.archivar-[0-9a-f-]{36}\\.gone");
  private static final int PIECE = 1 << 20;

  /**
   * The pauses add up to a third of a second. Readers may be waiting, and the store tries again by
   * itself.
   */
  private static final int LONGEST_PAUSE_MILLIS = 256;

  private final Disk disk;
  private final Set<SwitchableFile> open = ConcurrentHashMap.newKeySet();
  private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();

  @FunctionalInterface
  private interface Change {
    void make() throws IOException;
  }

  public WindowsDisk(Disk disk) {
    this.disk = disk;
  }

  /** The lock keeps others from opening a file while it is being replaced or deleted. */
  private Object lockOf(Path file) {
    return locks[Math.floorMod(file.hashCode(), locks.length)];
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    synchronized (lockOf(file)) {
      return new SwitchableFile(file, disk.create(file), open);
    }
  }

  @Override
  public DiskFile open(Path file) throws IOException {
    synchronized (lockOf(file)) {
      return new SwitchableFile(file, disk.open(file), open);
    }
  }

  private List<SwitchableFile> holdersOf(Path file) {
    return open.stream().filter(holder -> holder.isAt(file)).toList();
  }

  /** Moving the target aside would spare the copy, but leave a moment without the file. */
  @Override
  public void rename(Path from, Path to) throws IOException {
    synchronized (lockOf(to)) {
      List<SwitchableFile> readers = holdersOf(to);
      if (!readers.isEmpty()) {
        SwitchableFile.switchAll(readers, namelessCopy(to));
      }
      move(from, to);
    }
  }

  private void move(Path from, Path to) throws IOException {
    retryWhileHeld(() -> disk.rename(from, to));
    holdersOf(from).forEach(holder -> holder.movedTo(to));
  }

  private DiskFile namelessCopy(Path file) throws IOException {
    Path name = file.resolveSibling(temporaryName());
    DiskFile copy = disk.create(name);
    discard(name);
    try (DiskFile source = disk.open(file)) {
      for (long at = 0; at < source.size(); at += PIECE) {
        byte[] bytes = source.read(at, (int) Math.min(PIECE, source.size() - at));
        copy.write(at, bytes, bytes.length);
      }
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  @Override
  public void delete(Path file) throws IOException {
    synchronized (lockOf(file)) {
      if (holdersOf(file).isEmpty()) {
        retryWhileHeld(() -> disk.delete(file));
      } else if (disk.exists(file)) {
        Path aside = file.resolveSibling(temporaryName());
        move(file, aside);
        discard(aside);
      }
    }
  }

  @Override
  public boolean exists(Path path) {
    return disk.exists(path);
  }

  /** Temporary files are left out, and those that a crash has left are deleted. */
  @Override
  public List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path entry : disk.list(folder)) {
      if (TEMPORARY.matcher(String.valueOf(entry.getFileName())).matches()) {
        discard(entry);
      } else {
        entries.add(entry);
      }
    }
    return entries;
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    disk.createFolder(folder);
  }

  /**
   * NTFS logs a volume's changes of names in order, and syncing a new file writes that log out.
   * Without it, a journal could be gone from one drive before its archive file has a name on
   * another.
   */
  @Override
  public void syncFolder(Path folder) throws IOException {
    Path marker = folder.resolve(temporaryName());
    try (DiskFile file = disk.create(marker)) {
      file.sync();
    } finally {
      discard(marker);
    }
    disk.syncFolder(folder);
  }

  /** The name begins with a dot, so that programs that read a Parquet lake ignore the file. */
  private static String temporaryName() {
    return ".archivar-" + UUID.randomUUID() + ".gone";
  }

  private void discard(Path temporary) {
    try {
      disk.delete(temporary);
    } catch (IOException stillHeld) {
      // The file goes when it is closed, or with a later listing.
    }
  }

  private static void retryWhileHeld(Change change) throws IOException {
    for (int pause = 1; ; pause *= 4) {
      try {
        change.make();
        return;
      } catch (FileSystemException e) {
        // The JDK has no subclass for a sharing violation.
        boolean held =
            e instanceof AccessDeniedException || e.getClass().equals(FileSystemException.class);
        if (!held || pause > LONGEST_PAUSE_MILLIS) {
          throw e;
        }
      }
      try {
        TimeUnit.MILLISECONDS.sleep(pause);
      } catch (InterruptedException e) {
        throw new InterruptedIOException("interrupted while another program held a file");
      }
    }
  }
}
