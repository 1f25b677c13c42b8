package org.archivar.core.app;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.access.Accounts;
import org.archivar.core.access.Caller;
import org.archivar.core.access.RandomSecrets;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.Token;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.catalogue.User;
import org.jspecify.annotations.Nullable;

/** Manages users and tokens. */
public final class AccountService {
  private static final int MIN_PASSWORD = 8;
  private static final int MAX_PASSWORD = 256;

  private final Catalogue catalogue;
  private final AuditTrail audit;
  private final Accounts accounts;
  private final LiveStreams streams;
  private final TimeSource time;

  public AccountService(
      Catalogue catalogue,
      AuditTrail audit,
      Accounts accounts,
      LiveStreams streams,
      TimeSource time) {
    this.catalogue = catalogue;
    this.audit = audit;
    this.accounts = accounts;
    this.streams = streams;
    this.time = time;
  }

  public List<User> users(Caller caller) {
    caller.require(Role.ADMIN);
    return catalogue.all(User.class);
  }

  /** Creates the user, or replaces its role and, if one is given, its password. */
  public User putUser(Caller caller, String name, String roleLabel, @Nullable String password) {
    caller.require(Role.ADMIN);
    if (password != null
        && (password.length() < MIN_PASSWORD || password.length() > MAX_PASSWORD)) {
      throw Refusal.invalid(
          "a password has " + MIN_PASSWORD + " to " + MAX_PASSWORD + " characters");
    }
    requireValid(name);
    Role role = Role.parse(roleLabel);
    User user =
        password != null
            ? accounts.withPassword(name, role, password)
            : new User(
                name,
                role,
                catalogue
                    .find(User.class, name)
                    .orElseThrow(() -> Refusal.invalid("a new user needs a password"))
                    .passwordHash());
    if (role != Role.ADMIN) {
      requireNotAdmin(name);
    }
    change(caller, "user-set", name, role, transaction -> transaction.save(user));

    return user;
  }

  public void deleteUser(Caller caller, String name) {
    caller.require(Role.ADMIN);
    requireNotAdmin(name);
    change(
        caller,
        "user-removed",
        name,
        null,
        transaction -> remove(transaction, User.class, "user", name));
  }

  public List<Token> tokens(Caller caller) {
    caller.require(Role.ADMIN);
    return catalogue.all(Token.class);
  }

  /** Returns the token's secret, which is not kept. */
  public String createToken(Caller caller, String name, String roleLabel) {
    caller.require(Role.ADMIN);
    requireValid(name);
    String secret = RandomSecrets.next();
    Token token = new Token(name, Role.parse(roleLabel), Sha256.hex(secret), time.now());
    change(
        caller,
        "token-created",
        name,
        token.role(),
        transaction -> {
          if (transaction.find(Token.class, name).isPresent()) {
            throw Refusal.conflict(
                "there is a token "
                    + Refusal.quote(name)
                    + " already; revoke it or choose another name");
          }
          transaction.insert(token);
        });
    return secret;
  }

  public void revokeToken(Caller caller, String name) {
    caller.require(Role.ADMIN);
    change(
        caller,
        "token-revoked",
        name,
        null,
        transaction -> remove(transaction, Token.class, "token", name));
  }

  private void change(
      Caller caller,
      String action,
      String name,
      @Nullable Role role,
      Consumer<Transaction> change) {
    AuditEntry entry =
        audit.entry(
            caller.name(),
            action,
            name,
            null,
            role == null ? null : TextNode.valueOf(role.label()));
    catalogue.write(
        change.andThen(transaction -> audit.append(transaction, List.of(entry))),
        SharedState.LOGINS);
    accounts.reload();
    // A stream must not outlast the login that opened it.
    streams.endAllOf(action.startsWith("token") ? Caller.nameOfToken(name) : name);
    catalogue.awaitPartner();
  }

  private static void remove(Transaction transaction, Class<?> type, String kind, String name) {
    transaction.remove(
        transaction
            .find(type, name)
            .orElseThrow(() -> Refusal.unknown("there is no " + kind + " " + Refusal.quote(name))));
  }

  private static void requireNotAdmin(String name) {
    if (name.equals(Accounts.ADMIN)) {
      throw Refusal.conflict("the user admin always exists and has the role admin");
    }
  }

  private static void requireValid(String name) {
    if (name.length() > 64 || !name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._@-]*")) {
      throw Refusal.invalid("a name has 1 to 64 letters, digits, spaces and . _ @ -");
    }
  }
}
