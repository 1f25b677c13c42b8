package org.archivar.ejb.access;

import fish.payara.security.annotations.RealmIdentityStoreDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStoreHandler;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.access.Realm;
import org.archivar.core.catalogue.Role;

/**
 * The users of the server's default realm, with the highest role that their groups give them.
 * Payara Micro's realm is empty.
 */
@RealmIdentityStoreDefinition
@ApplicationScoped
public class ServerRealm implements Realm {
  @Inject private IdentityStoreHandler store;

  @Override
  public Optional<Role> check(String name, String password) {
    CredentialValidationResult result =
        store.validate(new UsernamePasswordCredential(name, password));
    return Stream.of(Role.values())
        .filter(
            role ->
                result.getStatus() == CredentialValidationResult.Status.VALID
                    && groupsOf(role).anyMatch(result.getCallerGroups()::contains))
        .reduce((lower, higher) -> higher);
  }

  private static Stream<String> groupsOf(Role role) {
    return Stream.of(
            System.getProperty("archivar.groups." + role.label(), role.label()).split(",", -1))
        .map(String::strip);
  }
}
