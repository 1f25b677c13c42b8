package org.archivar.core.access;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Role;
import org.archivar.core.catalogue.User;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords, tokens and sessions. A password that has passed once is remembered, so the
 * check is quick on every request.
 */
public final class Logins {
  private static final long SESSION_IDLE_MILLIS = 12 * 3_600_000;
  private static final int MAX_SESSIONS = 10_000;

  /**
   * A session lasts only as long as its proof holds: the password hash of a user of the catalogue,
   * or the sealed password of a user of the realm.
   */
  private record LoginSession(String user, boolean inRealm, String proof, long lastUsed) {}

  private final Accounts accounts;
  private final Realm realm;
  private final PasswordHasher hasher;
  private final Events events;
  private final TimeSource time;
  private final LoginThrottle throttle;
  private final String pepper = RandomSecrets.next();
  private final Set<String> proven = ConcurrentHashMap.newKeySet();
  private final Map<String, LoginSession> sessions = new ConcurrentHashMap<>();

  public Logins(
      Accounts accounts,
      Realm realm,
      PasswordHasher hasher,
      Events events,
      TimeSource time,
      Sleeper sleeper) {
    this.accounts = accounts;
    this.realm = new CachedRealm(realm, time);
    this.hasher = hasher;
    this.events = events;
    this.time = time;
    throttle = new LoginThrottle(time, sleeper);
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
    return accounts.hasUserLike(name)
        ? Optional.empty()
        : realm.check(name, password).map(role -> new Caller(name, role));
  }

  private Optional<Caller> inCatalogue(String name, String password) {
    Optional<User> user = accounts.user(name);
    // An unknown name is checked against the admin's hash, to take as long as a wrong password.
    String hash = user.or(() -> accounts.user(Accounts.ADMIN)).orElseThrow().passwordHash();
    String proof = Sha256.hex(pepper + hash + password);
    if (!(proven.contains(proof) || hasher.matches(password, hash)) || user.isEmpty()) {
      return Optional.empty();
    }
    proven.add(proof);
    return Optional.of(new Caller(name, user.get().role()));
  }

  public Optional<Caller> byToken(String secret) {
    return accounts
        .token(secret)
        .map(token -> new Caller(Caller.nameOfToken(token.name()), token.role()));
  }

  /**
   * Begins a session for a caller who has logged in, and returns its secret. A user of the realm
   * must have sent the password.
   */
  public String openSession(Caller caller, @Nullable String password) {
    caller.require(Role.VIEWER);
    Optional<User> user = accounts.user(caller.name());
    if (user.isEmpty() && password == null) {
      throw Refusal.conflict("a session needs a user's password, not a token");
    }
    sessions.values().removeIf(this::isExpired);
    if (sessions.size() >= MAX_SESSIONS) {
      throw Refusal.conflict("there are too many sessions; programs should use a token");
    }
    String secret = RandomSecrets.next();
    String proof =
        user.map(User::passwordHash)
            .orElseGet(() -> SealedPassword.seal(requireNonNull(password), secret));
    sessions.put(
        Sha256.hex(secret), new LoginSession(caller.name(), user.isEmpty(), proof, time.elapsed()));
    return secret;
  }

  /** The caller of a session. Asking keeps the session alive. */
  public Optional<Caller> bySession(String secret) {
    LoginSession session =
        sessions.computeIfPresent(
            Sha256.hex(secret),
            (key, known) ->
                isExpired(known)
                    ? null
                    : new LoginSession(
                        known.user(), known.inRealm(), known.proof(), time.elapsed()));
    if (session == null) {
      return Optional.empty();
    }
    Optional<Caller> caller =
        session.inRealm()
            ? inRealm(session.user(), SealedPassword.open(session.proof(), secret))
            : accounts
                .user(session.user())
                .filter(user -> user.passwordHash().equals(session.proof()))
                .map(user -> new Caller(user.name(), user.role()));
    if (caller.isEmpty()) {
      // Trying an old password again and again would have a directory lock the account.
      closeSession(secret);
    }
    return caller;
  }

  /** Whether the session is open. Unlike {@link #bySession}, asking does not keep it alive. */
  public boolean isOpen(String secret) {
    LoginSession session = sessions.get(Sha256.hex(secret));
    return session != null && !isExpired(session);
  }

  public void closeSession(String secret) {
    sessions.remove(Sha256.hex(secret));
  }

  private boolean isExpired(LoginSession session) {
    return time.elapsed() - session.lastUsed() > SESSION_IDLE_MILLIS;
  }
}
