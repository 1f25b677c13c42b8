package org.archivar.core.access;

import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.ENGINEER;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.archivar.core.catalogue.Role;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.Test;

class LoginsTest extends ServerTestBase {
  private Logins logins() {
    return services().logins();
  }

  @Test
  void wrongPasswordsAreAnsweredEverMoreSlowlyAndLockNobodyOut() {
    List<Long> delays = new ArrayList<>();
    for (int attempt = 0; attempt < 9; attempt++) {
      long before = server.elapsed();
      assertThat(logins().byPassword("admin", "guess")).isEmpty();
      delays.add(server.elapsed() - before);
    }
    assertThat(delays).containsExactly(250L, 500L, 750L, 1000L, 1250L, 1500L, 1750L, 2000L, 2000L);
    assertThat(server.events("failed-logins")).containsExactly("repeated failed logins as 'admin'");
    assertThat(logins().byPassword("admin", "admin-password")).contains(ADMIN);
    assertThat(logins().byPassword("nobody", "admin-password")).isEmpty();
  }

  @Test
  void sessionEndsWhenItIsIdleOrThePasswordChangesAndFollowsTheRole() {
    services().accounts().putUser(ADMIN, "vera", "viewer", "first-password");
    String idle = logins().openSession(VIEWER, null);
    String used = logins().openSession(VIEWER, null);
    server.pass("PT7H");
    assertThat(logins().bySession(used)).contains(VIEWER);
    assertThat(logins().isOpen(idle)).isTrue();
    server.pass("PT7H");
    assertThat(logins().bySession(idle)).isEmpty();

    services().accounts().putUser(ADMIN, "vera", "engineer", null);
    assertThat(logins().bySession(used)).contains(new Caller("vera", Role.ENGINEER));
    services().accounts().putUser(ADMIN, "vera", "engineer", "second-password");
    assertThat(logins().bySession(used)).isEmpty();
  }

  @Test
  void realmIsAskedAgainAfterTenSecondsAndCannotPassForAUserOfTheCatalogue() {
    server.realm = (name, password) -> Optional.of(Role.ENGINEER);
    assertThat(logins().byPassword(" Admin", "any")).isEmpty();
    assertThat(logins().byPassword("token:mes", "any")).isEmpty();
    String session = logins().openSession(logins().byPassword("erik", "any").orElseThrow(), "any");

    server.realm = (name, password) -> Optional.empty();
    assertThat(logins().bySession(session)).contains(ENGINEER);
    server.pass("PT11S");
    assertThat(logins().bySession(session)).isEmpty();
  }

  @Test
  void tokenLastsAcrossARestartUntilItIsRevoked() {
    String secret = services().accounts().createToken(ADMIN, "mes", "operator");
    server.restart("PT1M");
    assertThat(logins().byToken(secret)).contains(new Caller("token:mes", Role.OPERATOR));
    services().accounts().revokeToken(ADMIN, "mes");
    assertThat(logins().byToken(secret)).isEmpty();
    assertThat(server.audit()).endsWith("admin token-created mes", "admin token-revoked mes");
  }
}
