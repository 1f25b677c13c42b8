package org.archivar.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Reads the small files that hold passwords, keys and certificates. */
final class SecretFiles {
  private static final int MAX_BYTES = 1 << 20;

  private SecretFiles() {}

  /** Returns the file's first line, or {@code otherwise} if no file is named. */
  static String password(@Nullable Path file, String otherwise) throws IOException {
    return file == null ? otherwise : text(file, bytes(file)).lines().findFirst().orElse("");
  }

  static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw Refusal.invalid(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw Refusal.invalid(file + " is too large for a certificate, a key or a password");
      }
      return bytes;
    }
  }

  private static String text(Path file, byte[] bytes) {
    try {
      return TextFiles.decode(bytes);
    } catch (Refusal refusal) {
      throw refusal.at(file.toString());
    }
  }
}
