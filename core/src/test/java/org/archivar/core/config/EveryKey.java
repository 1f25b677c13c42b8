package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** A document that uses every key. */
public final class EveryKey {
  private EveryKey() {}

  public static byte[] yaml() throws IOException {
    try (InputStream in = EveryKey.class.getResourceAsStream("every-key.yaml")) {
      return new String(in.readAllBytes(), UTF_8)
          .replace("ROOT", Path.of("/srv").toAbsolutePath().toString())
          .getBytes(UTF_8);
    }
  }
}
