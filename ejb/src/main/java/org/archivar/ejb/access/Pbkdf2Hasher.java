package org.archivar.ejb.access;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.identitystore.Pbkdf2PasswordHash;
import java.util.Map;
import org.archivar.core.access.PasswordHasher;

/**
 * The container's PBKDF2. One password at a time, so that guessing cannot take the cores from
 * recording.
 */
@ApplicationScoped
public class Pbkdf2Hasher implements PasswordHasher {
  @Inject private Pbkdf2PasswordHash pbkdf2;

  @PostConstruct
  void tune() {
    pbkdf2.initialize(
        Map.of(
            "Pbkdf2PasswordHash.Algorithm", "PBKDF2WithHmacSHA256",
            "Pbkdf2PasswordHash.Iterations", "600000"));
  }

  @Override
  public synchronized String hash(String password) {
    return pbkdf2.generate(password.toCharArray());
  }

  @Override
  public synchronized boolean matches(String password, String hash) {
    return pbkdf2.verify(password.toCharArray(), hash);
  }
}
