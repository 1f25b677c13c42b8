package org.archivar.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** A password from a file or the environment, where a process list does not show it. */
final class Secret {
  private static final int MAX_BYTES = 1 << 20;

  private Secret() {}

  /** The file's first line, else the variable; empty if there is neither. */
  static String of(@Nullable Path file, String variable) throws IOException {
    return file == null
        ? System.getenv().getOrDefault(variable, "")
        : text(file, bytes(file)).lines().findFirst().orElse("");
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
