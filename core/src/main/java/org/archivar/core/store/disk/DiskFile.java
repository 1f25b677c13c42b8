package org.archivar.core.store.disk;

import java.io.Closeable;
import java.io.IOException;

/** An open file. Reads may run in parallel, and go on when the file is replaced or deleted. */
public interface DiskFile extends Closeable {
  /** Returns fewer bytes than asked for only at the end of the file. */
  byte[] read(long position, int length) throws IOException;

  void write(long position, byte[] bytes, int length) throws IOException;

  long size() throws IOException;

  void sync() throws IOException;
}
