package org.archivar.ejb.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A bearer token. Only its hash is kept. */
@Entity
@Table(name = "archivar_token")
public class Token {
  @Id private String name;

  @Enumerated(EnumType.STRING)
  private Role userRole;

  private String tokenHash;
  private long created;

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
