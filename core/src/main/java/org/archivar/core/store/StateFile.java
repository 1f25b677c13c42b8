package org.archivar.core.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/** A small JSON file that is replaced as a whole. */
public record StateFile(Disk disk, Path file) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Returns null if the file is missing or is not valid JSON. Its owner then starts anew. */
  public <T> @Nullable T read(Class<T> type) throws IOException {
    try {
      return disk.exists(file) ? JSON.readValue(disk.readAll(file), type) : null;
    } catch (JacksonException e) {
      return null;
    }
  }

  public void write(Object content) throws IOException {
    disk.writeAll(file, JSON.writeValueAsBytes(content));
  }

  public void delete() throws IOException {
    disk.delete(file);
  }
}
