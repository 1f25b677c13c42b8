package org.archivar.core.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.archivar.core.base.Sha256;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.Token;
import org.archivar.core.catalogue.User;

/** The catalogue's users and tokens, kept in memory so that no request has to ask the database. */
public final class Accounts {
  /** The user who always exists. */
  public static final String ADMIN = "admin";

  private static final String PASSWORD_FILE = "admin-password";

  private final Catalogue catalogue;
  private final PasswordHasher hasher;
  private final Object reloading = new Object();
  private volatile Map<String, User> users = Map.of();
  private volatile Map<String, Token> tokensByHash = Map.of();

  public Accounts(Catalogue catalogue, PasswordHasher hasher) {
    this.catalogue = catalogue;
    this.hasher = hasher;
  }

  /**
   * Gives the admin the password. Without one, the first start makes a random password and writes
   * it to a file in the folder.
   */
  public void open(Path folder, String adminPassword) throws IOException {
    String password = adminPassword;
    if (!password.isEmpty()) {
      Files.deleteIfExists(folder.resolve(PASSWORD_FILE));
    } else if (catalogue.find(User.class, ADMIN).isEmpty()) {
      password = RandomSecrets.next();
      PrivateFile.write(folder.resolve(PASSWORD_FILE), password + "\n");
    }
    if (!password.isEmpty()) {
      User admin = withPassword(ADMIN, Role.ADMIN, password);
      catalogue.write(transaction -> transaction.save(admin), SharedState.LOGINS);
    }
    reload();
  }

  /** A user who is not yet saved, with the hash of the password. */
  public User withPassword(String name, Role role, String password) {
    return new User(name, role, hasher.hash(password));
  }

  /** Reads the users and tokens again, after they have changed in the catalogue. */
  public void reload() {
    synchronized (reloading) {
      users =
          catalogue.all(User.class).stream().collect(Collectors.toMap(User::name, user -> user));
      tokensByHash =
          catalogue.all(Token.class).stream()
              .collect(Collectors.toMap(Token::hash, token -> token));
    }
  }

  Optional<User> user(String name) {
    return Optional.ofNullable(users.get(name));
  }

  /** Whether a user has this name, but for case and spaces around it. */
  boolean hasUserLike(String name) {
    return users.keySet().stream().anyMatch(name.strip()::equalsIgnoreCase);
  }

  Optional<Token> token(String secret) {
    return Optional.ofNullable(tokensByHash.get(Sha256.hex(secret)));
  }
}
