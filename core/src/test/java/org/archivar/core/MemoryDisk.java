package org.archivar.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;

/** A disk in memory that knows what has been synced, and can fail, fill up or lose its power. */
public final class MemoryDisk implements Disk {
  /** The process has died. Not an IOException, so nothing in the store handles it. */
  public static final class Crash extends Error {
    private static final long serialVersionUID = 1L;
  }

  private static final class Content {
    byte[] bytes = new byte[0];
    int length;
    byte[] synced = new byte[0];
  }

  private final Map<Path, Content> files = new TreeMap<>();
  private final Map<Path, Content> syncedNames = new TreeMap<>();
  private final Set<Path> folders = new TreeSet<>();
  private int operations;
  private int crashAt = Integer.MAX_VALUE;
  private int failFrom = Integer.MAX_VALUE;
  private int failUntil;
  private int created;

  /** A folder that cannot be reached, as a share whose server is down. */
  public Path away;

  /** How many operations have changed the disk. */
  public synchronized int operations() {
    return operations;
  }

  public int filesCreated() {
    return created;
  }

  public void crashAt(int operation) {
    crashAt = operation;
  }

  /** Those operations fail that would change the disk, from one count up to another. */
  public void fail(int from, int until) {
    failFrom = from;
    failUntil = until;
  }

  /** What a power cut leaves: all that was synced, and by chance some of the rest, torn. */
  public synchronized MemoryDisk afterPowerCut(Random luck) {
    MemoryDisk after = new MemoryDisk();
    after.folders.addAll(folders);
    Set<Path> names = new TreeSet<>(files.keySet());
    names.addAll(syncedNames.keySet());
    for (Path name : names) {
      Content content = (luck != null && luck.nextBoolean() ? files : syncedNames).get(name);
      if (content != null) {
        byte[] bytes = content.synced;
        if (luck != null && content.length > bytes.length) {
          byte[] torn =
              Arrays.copyOf(
                  content.bytes, bytes.length + luck.nextInt(content.length - bytes.length + 1));
          int hole = bytes.length + luck.nextInt(torn.length - bytes.length + 1);
          Arrays.fill(torn, hole, Math.min(torn.length, hole + luck.nextInt(8)), (byte) 0);
          bytes = torn;
        }
        after.put(name, bytes);
      }
    }
    return after;
  }

  /** What a killed process leaves: all that was written. */
  public synchronized MemoryDisk afterKill() {
    MemoryDisk after = new MemoryDisk();
    after.folders.addAll(folders);
    files.keySet().forEach(name -> after.put(name, get(name)));
    return after;
  }

  public synchronized void put(Path file, byte[] bytes) {
    Content content = new Content();
    content.bytes = bytes.clone();
    content.synced = bytes;
    content.length = bytes.length;
    files.put(file, content);
    syncedNames.put(file, content);
    addFolders(file.getParent());
  }

  public synchronized byte[] get(Path file) {
    return Arrays.copyOf(files.get(file).bytes, files.get(file).length);
  }

  public synchronized List<Path> files(String suffix) {
    return files.keySet().stream().filter(file -> file.toString().endsWith(suffix)).toList();
  }

  private void change() throws IOException {
    if (++operations >= crashAt) {
      throw new Crash();
    }
    if (operations >= failFrom && operations < failUntil) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public synchronized DiskFile create(Path file) throws IOException {
    if (!folders.contains(file.getParent())) {
      throw new NoSuchFileException(file.toString());
    }
    change();
    created++;
    files.put(file, new Content());
    return open(file);
  }

  @Override
  public synchronized DiskFile open(Path file) throws IOException {
    if (!files.containsKey(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return new Handle(files.get(file));
  }

  @Override
  public synchronized void rename(Path from, Path to) throws IOException {
    change();
    files.put(to, files.remove(from));
  }

  @Override
  public synchronized void delete(Path file) throws IOException {
    change();
    files.remove(file);
    folders.remove(file);
  }

  @Override
  public synchronized boolean exists(Path path) {
    return files.containsKey(path) || folders.contains(path);
  }

  @Override
  public synchronized List<Path> list(Path folder) {
    return Stream.concat(files.keySet().stream(), folders.stream())
        .filter(path -> folder.equals(path.getParent()))
        .sorted()
        .toList();
  }

  @Override
  public synchronized void createFolder(Path folder) throws IOException {
    if (away != null && folder.startsWith(away)) {
      throw new IOException("the host is down");
    }
    if (!folders.contains(folder)) {
      change();
      addFolders(folder);
    }
  }

  private void addFolders(Path folder) {
    Stream.iterate(folder, Objects::nonNull, Path::getParent).forEach(folders::add);
  }

  @Override
  public synchronized void syncFolder(Path folder) throws IOException {
    change();
    syncedNames.keySet().removeIf(file -> folder.equals(file.getParent()));
    list(folder).stream()
        .filter(files::containsKey)
        .forEach(file -> syncedNames.put(file, files.get(file)));
  }

  private final class Handle implements DiskFile {
    private final Content content;
    private boolean closed;

    Handle(Content content) {
      this.content = content;
    }

    private Content open() throws IOException {
      if (closed) {
        throw new ClosedChannelException();
      }
      return content;
    }

    @Override
    public byte[] read(long position, int length) throws IOException {
      assertThat(length).as("bytes asked for at once").isLessThan(32 << 20);
      synchronized (MemoryDisk.this) {
        return Arrays.copyOfRange(
            open().bytes,
            (int) Math.min(position, content.length),
            (int) Math.min(position + length, content.length));
      }
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      synchronized (MemoryDisk.this) {
        // A write that fails has usually done a part of its work.
        store(position, bytes, length / 2);
        change();
        store(position, bytes, length);
      }
    }

    private void store(long position, byte[] bytes, int length) throws IOException {
      int end = (int) position + length;
      if (end > open().bytes.length) {
        content.bytes = Arrays.copyOf(content.bytes, end * 2);
      }
      System.arraycopy(bytes, 0, content.bytes, (int) position, length);
      content.length = Math.max(content.length, end);
    }

    @Override
    public long size() throws IOException {
      synchronized (MemoryDisk.this) {
        return open().length;
      }
    }

    @Override
    public void sync() throws IOException {
      synchronized (MemoryDisk.this) {
        change();
        content.synced = Arrays.copyOf(open().bytes, content.length);
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
