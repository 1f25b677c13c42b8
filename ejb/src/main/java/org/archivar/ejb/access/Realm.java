package org.archivar.ejb.access;

import fish.payara.security.annotations.RealmIdentityStoreDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStoreHandler;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.archivar.core.base.Sha256;
import org.archivar.ejb.catalogue.Role;

/**
 * The users of the server's default realm, with the highest role that their groups give them.
 * Payara Micro's realm is empty.
 */
@RealmIdentityStoreDefinition
@ApplicationScoped
public class Realm {
  /** So long a directory is spared the same question, and a change in it goes unnoticed. */
  private static final long REMEMBERED = TimeUnit.SECONDS.toNanos(10);

  private record Answer(Role role, long given) {}

  @Inject private IdentityStoreHandler store;

  private final String pepper = Passwords.random();
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  Optional<Caller> check(String name, String password) {
    // A directory takes an empty password for an anonymous login, and the server logs the name.
    if (password.isEmpty() || !name.matches("[^\\p{Cc}:]{1,256}")) {
      return Optional.empty();
    }
    String proof = Sha256.hex(pepper + name + ":" + password);
    answers.values().removeIf(old -> System.nanoTime() - old.given() > REMEMBERED);
    Answer known = answers.get(proof);
    if (known != null) {
      return Optional.of(new Caller(name, known.role()));
    }
    CredentialValidationResult result =
        store.validate(new UsernamePasswordCredential(name, password));
    Optional<Role> role =
        Stream.of(Role.values())
            .filter(
                each ->
                    result.getStatus() == CredentialValidationResult.Status.VALID
                        && groupsOf(each).anyMatch(result.getCallerGroups()::contains))
            .reduce((lower, higher) -> higher);
    role.ifPresent(given -> answers.put(proof, new Answer(given, System.nanoTime())));
    return role.map(given -> new Caller(name, given));
  }

  private static Stream<String> groupsOf(Role role) {
    return Stream.of(
            System.getProperty("archivar.groups." + role.label(), role.label()).split(",", -1))
        .map(String::strip);
  }
}
