package org.archivar.core.access;

import java.util.Optional;
import org.archivar.core.catalogue.Role;

/** The users that the application server knows, as from a file or a directory. */
@FunctionalInterface
public interface Realm {
  /** The highest role of the user; empty if the password is wrong or the user has no role. */
  Optional<Role> check(String name, String password);
}
