package org.archivar.core.access;

import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Role;
import org.jspecify.annotations.Nullable;

/**
 * Who asks something of the application layer. A token's name begins with {@code token:}.
 *
 * @param role null for a caller who has not logged in
 */
public record Caller(String name, @Nullable Role role) {
  public static final Caller ANONYMOUS = new Caller("ANONYMOUS", null);

  /**
   * A part of the server that acts by itself. No user's name has a colon, so none can pass for it.
   */
  public static Caller server(String part) {
    return new Caller("server:" + part, Role.ADMIN);
  }

  /** The name under which a token's calls are made and audited. */
  public static String nameOfToken(String token) {
    return "token:" + token;
  }

  public boolean has(Role needed) {
    return role != null && role.includes(needed);
  }

  /** Refuses a caller who does not have the role. */
  public void require(Role needed) {
    if (!has(needed)) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "this needs the role "
              + needed.label()
              + ", which "
              + Refusal.quote(name)
              + " does not have");
    }
  }
}
