package org.archivar.ejb.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A person or program that logs in with a password. */
@Entity(name = "ArchivarUser")
@Table(name = "archivar_user")
public class User {
  @Id private String name;

  @Enumerated(EnumType.STRING)
  private Role userRole;

  private String passwordHash;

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
