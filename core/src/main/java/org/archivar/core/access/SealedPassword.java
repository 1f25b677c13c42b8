package org.archivar.core.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.archivar.core.base.Sha256;

/**
 * A realm user's password, which a session needs to ask the realm again. Only the session's secret
 * opens it, and the server does not keep that.
 */
final class SealedPassword {
  private SealedPassword() {}

  static String seal(String password, String secret) {
    return HexFormat.of().formatHex(run(Cipher.ENCRYPT_MODE, secret, password.getBytes(UTF_8)));
  }

  static String open(String sealed, String secret) {
    return new String(run(Cipher.DECRYPT_MODE, secret, HexFormat.of().parseHex(sealed)), UTF_8);
  }

  /** A key seals one text only, so the nonce may be fixed. */
  private static byte[] run(int mode, String secret, byte[] input) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          mode,
          new SecretKeySpec(HexFormat.of().parseHex(Sha256.hex("seal " + secret)), "AES"),
          new GCMParameterSpec(128, new byte[12]));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has AES", e);
    }
  }
}
