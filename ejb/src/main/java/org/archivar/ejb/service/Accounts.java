package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.ejb.access.Logins;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Passwords;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.catalogue.Token;
import org.archivar.ejb.catalogue.Topic;
import org.archivar.ejb.catalogue.User;
import org.jspecify.annotations.Nullable;

/** Manages users and tokens. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Accounts extends Service {
  private static final int MIN_PASSWORD = 8;
  private static final int MAX_PASSWORD = 256;

  @Inject private Catalogue catalogue;
  @Inject private Logins logins;
  @Inject private Passwords passwords;
  @Inject private LiveValues live;

  @Needs(Role.ADMIN)
  public List<User> users() {
    return catalogue.all(User.class);
  }

  /** Creates the user, or replaces its role and, if one is given, its password. */
  @Needs(Role.ADMIN)
  public User putUser(String name, String role, @Nullable String password) {
    if (password != null
        && (password.length() < MIN_PASSWORD || password.length() > MAX_PASSWORD)) {
      throw Refusal.invalid(
          "a password has " + MIN_PASSWORD + " to " + MAX_PASSWORD + " characters");
    }
    User user =
        new User(
            checked(name),
            Role.parse(role),
            password != null
                ? passwords.hash(password)
                : catalogue
                    .find(User.class, name)
                    .orElseThrow(() -> Refusal.invalid("a new user needs a password"))
                    .passwordHash());
    if (user.role() != Role.ADMIN) {
      keepAdmin(name);
    }
    change("user-set", name, user.role(), manager -> manager.merge(user));
    return user;
  }

  @Needs(Role.ADMIN)
  public void deleteUser(String name) {
    keepAdmin(name);
    change("user-removed", name, null, manager -> remove(manager, User.class, "user", name));
  }

  @Needs(Role.ADMIN)
  public List<Token> tokens() {
    return catalogue.all(Token.class);
  }

  /** Returns the secret, which is not kept. */
  @Needs(Role.ADMIN)
  public String createToken(String name, String role) {
    String secret = Passwords.random();
    Token token =
        new Token(checked(name), Role.parse(role), Sha256.hex(secret), System.currentTimeMillis());
    change(
        "token-created",
        name,
        token.role(),
        manager -> {
          if (manager.find(Token.class, name) != null) {
            throw Refusal.conflict(
                "there is a token "
                    + Refusal.quote(name)
                    + " already; revoke it or choose another name");
          }
          manager.persist(token);
        });
    return secret;
  }

  @Needs(Role.ADMIN)
  public void revokeToken(String name) {
    change("token-revoked", name, null, manager -> remove(manager, Token.class, "token", name));
  }

  private void change(
      String action, String name, @Nullable Role role, Consumer<EntityManager> change) {
    catalogue.write(
        change.andThen(
            new AuditEntry(
                    caller(),
                    action,
                    name,
                    null,
                    role == null ? null : TextNode.valueOf(role.label()))
                ::append),
        Topic.LOGINS);
    logins.reload();
    live.endAllOf(action.startsWith("token") ? "token:" + name : name);
  }

  private static void remove(EntityManager manager, Class<?> type, String kind, String name) {
    Object row = manager.find(type, name);
    if (row == null) {
      throw Refusal.unknown("there is no " + kind + " " + Refusal.quote(name));
    }
    manager.remove(row);
  }

  private static void keepAdmin(String name) {
    if (name.equals(Logins.ADMIN)) {
      throw Refusal.conflict("the user admin always exists and has the role admin");
    }
  }

  private static String checked(String name) {
    if (name.length() > 64 || !name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._@-]*")) {
      throw Refusal.invalid("a name has 1 to 64 letters, digits, spaces and . _ @ -");
    }
    return name;
  }
}
