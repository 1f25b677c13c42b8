package org.archivar.core.access;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes the secrets of tokens, sessions and pairs. */
public final class RandomSecrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomSecrets() {}

  public static String next() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
