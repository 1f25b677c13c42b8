package org.archivar.core.store.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.archivar.core.base.Refusal;

/**
 * Keeps a second process out of a data folder. The operating system frees it when the holder dies.
 */
public final class FolderLock implements Closeable {
  /** The lock that the server and the file commands take. */
  public static final String DATA = "archivar.lock";

  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  public static FolderLock acquire(Path folder, String name) throws IOException {
    new LocalDisk().createFolder(folder);
    FileChannel channel =
        FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      throw inUse(folder);
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    if (!locked) {
      throw inUse(folder);
    }
    return new FolderLock(channel);
  }

  private static Refusal inUse(Path folder) {
    return Refusal.conflict(
        "the data folder "
            + folder
            + " is in use by another Archivar; stop that one or choose another folder");
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
