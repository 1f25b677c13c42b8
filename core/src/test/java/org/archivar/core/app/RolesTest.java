package org.archivar.core.app;

import static org.archivar.core.base.Refusal.Reason.FORBIDDEN;
import static org.archivar.core.base.Refusal.Reason.INVALID;
import static org.archivar.core.base.Refusal.Reason.TOO_LARGE;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.Section;
import org.archivar.core.model.Selection;
import org.archivar.core.query.QueryKind;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.Test;

/** Walks every method of every service, so that a new one cannot be forgotten. */
class RolesTest extends ServerTestBase {
  /** These tell who a caller is, or answer without one. */
  private static final Set<String> WITHOUT_CALLER =
      Set.of(
          "logins.byPassword",
          "logins.byToken",
          "logins.bySession",
          "logins.isOpen",
          "logins.closeSession",
          "monitor.isUp",
          "partner.answer");

  private static final Map<Role, String> LEAST_ROLE =
      Map.of(
          Role.VIEWER,
          """
          logins.openSession archives.list archives.ids archives.get archives.loads archives.usage
          archives.cycles samples.stream samples.buffer samples.states samples.count samples.lots
          values.read values.follow corrections.stepsOf configuration.document configuration.entry
          configuration.section configuration.schema symbols.exportList connections.configured
          connections.list connections.get jobs.list jobs.get jobs.await monitor.health
          monitor.events remotes.directory remotes.accept
          """,
          Role.OPERATOR,
          """
          archives.execute samples.push samples.export values.write imports.preview imports.store
          imports.start configuration.save configuration.remove connections.command jobs.export
          jobs.runSavedExport jobs.reindex jobs.stop jobs.resume jobs.download jobs.delete
          """,
          Role.ENGINEER,
          """
          archives.purge archives.confirmClockJump corrections.correct configuration.merge
          configuration.takenIds configuration.addCascade symbols.importSymbols symbols.importList
          connections.browse connections.discover certificates.list certificates.get jobs.recompute
          monitor.audit monitor.verifyAudit
          """,
          Role.ADMIN,
          """
          accounts.users accounts.putUser accounts.deleteUser accounts.tokens accounts.createToken
          accounts.revokeToken certificates.trust certificates.remove jobs.exportToSql
          jobExecutions.begin jobExecutions.checkpoint jobExecutions.end backups.backup
          """);

  @Test
  void everyMethodRefusesACallerBelowItsRoleBeforeItLooksAtTheRequest() throws Exception {
    Map<String, Role> expected = new TreeMap<>();
    LEAST_ROLE.forEach(
        (role, names) ->
            Stream.of(names.strip().split("\\s+")).forEach(name -> expected.put(name, role)));
    Map<String, Role> found = new TreeMap<>();
    Set<String> open = new HashSet<>();
    for (var component : Services.class.getRecordComponents()) {
      Object service = component.getAccessor().invoke(services());
      for (Method method : component.getType().getDeclaredMethods()) {
        String name = component.getName() + "." + method.getName();
        if (!Modifier.isPublic(method.getModifiers())) {
          continue;
        }
        if (method.getParameterCount() == 0 || method.getParameterTypes()[0] != Caller.class) {
          open.add(name);
          continue;
        }
        assertThat(isForbidden(service, method, Caller.ANONYMOUS)).as(name).isTrue();
        found.put(
            name,
            Stream.of(Role.values())
                .filter(role -> !isForbidden(service, method, new Caller("someone", role)))
                .findFirst()
                .orElseThrow());
      }
    }
    assertThat(open).isEqualTo(WITHOUT_CALLER);
    assertThat(found).isEqualTo(expected);
  }

  /** Calls with empty arguments, but for the section and the command that need the least. */
  private static boolean isForbidden(Object service, Method method, Caller caller) {
    Map<Class<?>, Object> given =
        Map.of(
            Caller.class,
            caller,
            Section.class,
            Section.VIEWS,
            ConnectionCommand.class,
            ConnectionCommand.STOP,
            boolean.class,
            true,
            long.class,
            0L);
    try {
      method.invoke(service, Stream.of(method.getParameterTypes()).map(given::get).toArray());
      return false;
    } catch (ReflectiveOperationException e) {
      return e.getCause() instanceof Refusal refusal
          && refusal.reason() == Refusal.Reason.FORBIDDEN;
    }
  }

  @Test
  void bodyOfACallerWithoutTheRoleIsNotRead() {
    ByteArrayInputStream sent = new ByteArrayInputStream(new byte[100]);
    assertRefused(
        FORBIDDEN,
        "needs the role engineer, which 'otto' does not have",
        () -> services().configuration().merge(OPERATOR, new RequestBody(sent, -1), false));
    assertThat(sent.available()).isEqualTo(100);
  }

  @Test
  void bodyPastItsLimitIsRefusedWhetherOrNotItsLengthIsAnnounced() throws IOException {
    int limit = 1 << 20;
    assertThat(new RequestBody(new ByteArrayInputStream(new byte[limit]), -1).bytes(limit))
        .hasSize(limit);
    assertRefused(
        TOO_LARGE,
        "at most 1 MiB",
        () -> new RequestBody(new ByteArrayInputStream(new byte[limit + 1]), -1).bytes(limit));
    assertRefused(
        TOO_LARGE,
        "at most 1 MiB",
        () -> new RequestBody(InputStream.nullInputStream(), limit + 1).limitedTo(limit));
  }

  @Test
  void pageThatIsHeldInMemoryIsSmallerThanOneThatIsStreamed() throws IOException {
    ReadRequest large =
        new ReadRequest("A1", QueryKind.SAMPLES, Selection.ALL, new Paging("100001", null));
    assertThat(services().samples().stream(VIEWER, large).readInto((series, samples, row) -> {}))
        .isNull();
    assertRefused(INVALID, "from 1 to 100000;", () -> services().samples().buffer(VIEWER, large));
  }
}
