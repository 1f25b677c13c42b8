package org.archivar.core.catalogue;

/** A person or program that logs in with a password. */
public class User {
  private String name;

  private Role userRole;

  private String passwordHash;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected User() {}

  public User(String name, Role role, String passwordHash) {
    this.name = name;
    this.userRole = role;
    this.passwordHash = passwordHash;
  }

  public String name() {
    return name;
  }

  public Role role() {
    return userRole;
  }

  public String passwordHash() {
    return passwordHash;
  }
}
