package org.archivar.core.access;

/** Hashes passwords slowly, so that a stolen catalogue does not give them away. */
public interface PasswordHasher {
  String hash(String password);

  boolean matches(String password, String hash);
}
