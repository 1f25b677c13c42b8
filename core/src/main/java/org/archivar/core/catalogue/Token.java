package org.archivar.core.catalogue;

/** A bearer token. Only its hash is kept. */
public class Token {
  private String name;

  private Role userRole;

  private String tokenHash;
  private long created;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected Token() {}

  public Token(String name, Role role, String tokenHash, long created) {
    this.name = name;
    this.userRole = role;
    this.tokenHash = tokenHash;
    this.created = created;
  }

  public String name() {
    return name;
  }

  public Role role() {
    return userRole;
  }

  public String hash() {
    return tokenHash;
  }

  public long created() {
    return created;
  }
}
