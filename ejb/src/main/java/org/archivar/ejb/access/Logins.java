package org.archivar.ejb.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.catalogue.Token;
import org.archivar.ejb.catalogue.Topic;
import org.archivar.ejb.catalogue.User;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords, tokens and sessions. What has passed once is remembered, so it is quick on
 * every request.
 */
@ApplicationScoped
public class Logins {
  public static final String ADMIN = "admin";

  private static final String PASSWORD_FILE = "admin-password";
  private static final long SESSION_IDLE = TimeUnit.HOURS.toNanos(12);
  private static final int MAX_SESSIONS = 10_000;

  /**
   * Holds only as long as its proof does: the password hash of a user of the catalogue, or the
   * sealed password of one of the realm.
   */
  private record Session(String user, boolean inRealm, String proof, long lastUsed) {}

  @Inject private Realm realm;
  @Inject private Catalogue catalogue;
  @Inject private Passwords passwords;
  @Inject private EventLog events;

  private final String pepper = Passwords.random();
  private final Throttle throttle = new Throttle();
  private final Set<String> proven = ConcurrentHashMap.newKeySet();
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();
  private volatile Map<String, User> users = Map.of();
  private volatile Map<String, Token> tokens = Map.of();

  /**
   * Gives the admin the password of the environment, or at the first start a random one in a file.
   */
  public void open(Path folder) throws IOException {
    String password = System.getenv("ARCHIVAR_ADMIN_PASSWORD");
    if (password != null && !password.isEmpty()) {
      Files.deleteIfExists(folder.resolve(PASSWORD_FILE));
    } else if (catalogue.find(User.class, ADMIN).isEmpty()) {
      password = Passwords.random();
      PrivateFile.write(folder.resolve(PASSWORD_FILE), password + "\n");
    }
    if (password != null && !password.isEmpty()) {
      User admin = new User(ADMIN, Role.ADMIN, passwords.hash(password));
      catalogue.write(manager -> manager.merge(admin), Topic.LOGINS);
    }
    reload();
  }

  /** To be called after users or tokens have changed. */
  public synchronized void reload() {
    users = catalogue.all(User.class).stream().collect(Collectors.toMap(User::name, user -> user));
    tokens =
        catalogue.all(Token.class).stream().collect(Collectors.toMap(Token::hash, token -> token));
  }

  public Optional<Caller> byPassword(String name, String password) {
    return throttle.attempt(
        name,
        () -> inRealm(name, password).or(() -> inCatalogue(name, password)),
        () ->
            events.raise(
                Events.Severity.WARNING,
                "failed-logins",
                "server",
                "repeated failed logins as " + Refusal.quote(name)));
  }

  /** Nobody in the realm can pass for a user of the catalogue. */
  private Optional<Caller> inRealm(String name, String password) {
    return users.keySet().stream().anyMatch(name.strip()::equalsIgnoreCase)
        ? Optional.empty()
        : realm.check(name, password);
  }

  private Optional<Caller> inCatalogue(String name, String password) {
    User user = users.get(name);
    // An unknown name takes as long as a wrong password.
    String hash = requireNonNullElse(user, users.get(ADMIN)).passwordHash();
    String proof = Sha256.hex(pepper + hash + password);
    if (!(proven.contains(proof) || passwords.matches(password, hash)) || user == null) {
      return Optional.empty();
    }
    proven.add(proof);
    return Optional.of(new Caller(name, user.role()));
  }

  public Optional<Caller> byToken(String secret) {
    return Optional.ofNullable(tokens.get(Sha256.hex(secret)))
        .map(token -> new Caller("token:" + token.name(), token.role()));
  }

  /**
   * Begins a session for a user who has logged in, and returns its secret. One of the realm must
   * have sent the password.
   */
  public String openSession(String name, @Nullable String password) {
    User user = users.get(name);
    if (user == null && password == null) {
      throw Refusal.conflict("a session needs a user's password, not a token");
    }
    sessions.values().removeIf(Logins::isExpired);
    if (sessions.size() >= MAX_SESSIONS) {
      throw Refusal.conflict("there are too many sessions; programs should use a token");
    }
    String secret = Passwords.random();
    String proof =
        user != null ? user.passwordHash() : Sealed.seal(requireNonNull(password), secret);
    sessions.put(Sha256.hex(secret), new Session(name, user == null, proof, System.nanoTime()));
    return secret;
  }

  public Optional<Caller> bySession(String secret) {
    Session session =
        sessions.computeIfPresent(
            Sha256.hex(secret),
            (key, known) ->
                isExpired(known)
                    ? null
                    : new Session(known.user(), known.inRealm(), known.proof(), System.nanoTime()));
    if (session == null) {
      return Optional.empty();
    }
    Optional<Caller> caller =
        session.inRealm()
            ? inRealm(session.user(), Sealed.open(session.proof(), secret))
            : Optional.ofNullable(users.get(session.user()))
                .filter(user -> user.passwordHash().equals(session.proof()))
                .map(user -> new Caller(user.name(), user.role()));
    if (caller.isEmpty()) {
      // Trying an old password again and again would have a directory lock the account.
      closeSession(secret);
    }
    return caller;
  }

  /** Unlike {@link #bySession}, this does not keep it alive. */
  public boolean isOpen(String secret) {
    Session session = sessions.get(Sha256.hex(secret));
    return session != null && !isExpired(session);
  }

  public void closeSession(String secret) {
    sessions.remove(Sha256.hex(secret));
  }

  private static boolean isExpired(Session session) {
    return System.nanoTime() - session.lastUsed() > SESSION_IDLE;
  }
}
