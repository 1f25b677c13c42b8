package org.archivar.core.access;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.base.Sha256;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Role;

/**
 * Remembers the realm's accepted logins briefly, so that a directory is not asked on every request.
 */
final class CachedRealm implements Realm {
  /** For so many milliseconds, a change in the directory goes unnoticed. */
  private static final long REMEMBERED = 10_000;

  private record Accepted(Role role, long at) {}

  private final Realm realm;
  private final TimeSource time;
  private final String pepper = RandomSecrets.next();
  private final Map<String, Accepted> accepted = new ConcurrentHashMap<>();

  CachedRealm(Realm realm, TimeSource time) {
    this.realm = realm;
    this.time = time;
  }

  @Override
  public Optional<Role> check(String name, String password) {
    // A directory takes an empty password for an anonymous login, and the server logs the name.
    if (password.isEmpty() || !name.matches("[^\\p{Cc}:]{1,256}")) {
      return Optional.empty();
    }
    String proof = Sha256.hex(pepper + name + ":" + password);
    accepted.values().removeIf(old -> time.elapsed() - old.at() > REMEMBERED);
    Accepted known = accepted.get(proof);
    if (known != null) {
      return Optional.of(known.role());
    }
    Optional<Role> role = realm.check(name, password);
    role.ifPresent(given -> accepted.put(proof, new Accepted(given, time.elapsed())));
    return role;
  }
}
