package org.archivar.core.store.disk;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The operating system's files. */
public final class LocalDisk implements Disk {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** The JDK keeps a native buffer per thread as large as its largest transfer. */
  private static final int MAX_TRANSFER = 1 << 18;

  /**
   * A disk for files that are replaced or deleted while they may be open. All users of those files
   * must share one instance.
   */
  public static Disk forSharedFiles() {
    return WINDOWS ? new WindowsDisk(new LocalDisk()) : new LocalDisk();
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    return new Channel(
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE));
  }

  @Override
  public DiskFile open(Path file) throws IOException {
    return new Channel(FileChannel.open(file));
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
  }

  @Override
  public boolean exists(Path path) {
    return Files.exists(path);
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    }
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createFolder(parent);
      Files.createDirectories(folder);
      syncFolder(parent);
    }
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    // NIO cannot open a folder on Windows; WindowsDisk has another way.
    if (!WINDOWS) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      }
    }
  }

  /** Deletes a folder with all that is in it, if it exists. */
  public static void deleteTree(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private record Channel(FileChannel channel) implements DiskFile {
    @Override
    public byte[] read(long position, int length) throws IOException {
      byte[] bytes = new byte[length];
      for (int done = 0; done < length; ) {
        int count =
            channel.read(
                ByteBuffer.wrap(bytes, done, Math.min(MAX_TRANSFER, length - done)),
                position + done);
        if (count < 0) {
          return Arrays.copyOf(bytes, done);
        }
        done += count;
      }
      return bytes;
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      for (int done = 0; done < length; ) {
        done +=
            channel.write(
                ByteBuffer.wrap(bytes, done, Math.min(MAX_TRANSFER, length - done)),
                position + done);
      }
    }

    @Override
    public long size() throws IOException {
      return channel.size();
    }

    @Override
    public void sync() throws IOException {
      channel.force(false);
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
