package org.archivar.ejb.access;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.identitystore.Pbkdf2PasswordHash;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;

/** Hashes passwords, and makes random secrets. */
@ApplicationScoped
public class Passwords {
  private static final SecureRandom RANDOM = new SecureRandom();

  @Inject private Pbkdf2PasswordHash pbkdf2;

  @PostConstruct
  void tune() {
    pbkdf2.initialize(
        Map.of(
            "Pbkdf2PasswordHash.Algorithm",
            "PBKDF2WithHmacSHA256",
            "Pbkdf2PasswordHash.Iterations",
            "600000"));
  }

  public static String random() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** One at a time, so that guessing passwords cannot take the cores from recording. */
  public synchronized String hash(String password) {
    return pbkdf2.generate(password.toCharArray());
  }

  synchronized boolean matches(String password, String hash) {
    return pbkdf2.verify(password.toCharArray(), hash);
  }
}
