package org.archivar.core.app;

import static org.archivar.core.base.Refusal.Reason.UNKNOWN;
import static org.archivar.core.base.Refusal.Reason.UNREACHABLE;
import static org.archivar.core.server.TestServer.ADMIN;
import static org.archivar.core.server.TestServer.OPERATOR;
import static org.archivar.core.server.TestServer.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.Section;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.archivar.core.server.ServerTestBase;
import org.junit.jupiter.api.Test;

class LiveStreamsTest extends ServerTestBase {
  private static class Client implements LiveListener {
    final List<String> heard = new CopyOnWriteArrayList<>();
    volatile boolean loggedIn = true;

    @Override
    public void changed(List<CurrentValue> values) throws IOException {
      for (CurrentValue each : values) {
        Value value = each.sample().value();
        heard.add(
            each.variable().name()
                + "="
                + (value == null ? null : ValueText.format(each.variable().type(), value)));
      }
    }

    @Override
    public boolean isLoggedIn() {
      return loggedIn;
    }

    @Override
    public void ended(Refusal reason) {
      heard.add("ended: " + (reason == null ? "gone" : reason.getMessage()));
    }

    void awaitLast(String start) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .until(() -> !heard.isEmpty() && heard.get(heard.size() - 1).startsWith(start));
    }
  }

  private <T extends Client> T follow(Caller caller, T client) {
    services().values().follow(caller, List.of("U"), client);
    return client;
  }

  private void set(int value) {
    services().values().write(OPERATOR, Map.of("U", Integer.toString(value)));
  }

  @Test
  void clientGetsTheCurrentValueAndThenEachChangeOfItsVariablesOnly() {
    set(1);
    Client client = follow(VIEWER, new Client());
    client.awaitLast("U=1");
    services().values().write(OPERATOR, Map.of("T", "5"));
    set(2);
    client.awaitLast("U=2");
    assertThat(client.heard).containsExactly("U=1", "U=2");
  }

  @Test
  void clientThatDoesNotReadHoldsUpNobodyAndThenGetsTheLatestValue() {
    set(0);
    CompletableFuture<Void> reading = new CompletableFuture<>();
    Client slow =
        follow(
            VIEWER,
            new Client() {
              @Override
              public void changed(List<CurrentValue> values) throws IOException {
                super.changed(values);
                reading.join();
              }
            });
    slow.awaitLast("U=0");
    Client quick = follow(VIEWER, new Client());
    IntStream.rangeClosed(1, 20).forEach(this::set);
    quick.awaitLast("U=20");

    reading.complete(null);
    slow.awaitLast("U=20");
    assertThat(slow.heard).containsExactly("U=0", "U=20");
  }

  @Test
  void streamEndsWithItsTokenItsSessionAndItsVariable() {
    Caller token =
        services()
            .logins()
            .byToken(services().accounts().createToken(ADMIN, "mes", "viewer"))
            .orElseThrow();
    Client ofToken = follow(token, new Client());
    Client ofSession = follow(VIEWER, new Client());
    Client other = follow(VIEWER, new Client());

    services().accounts().revokeToken(ADMIN, "mes");
    ofToken.awaitLast("ended: the login has changed");
    ofSession.loggedIn = false;
    ofSession.awaitLast("ended: the login has changed");
    set(7);
    other.awaitLast("U=7");
    services().configuration().remove(ADMIN, Section.VARIABLES, "U", false);
    other.awaitLast("ended: there is no variable 'U'");
  }

  @Test
  void streamsAreLimitedAndAnEndedOneFreesItsPlace() {
    List<Client> clients =
        IntStream.range(0, 200).mapToObj(i -> follow(VIEWER, new Client())).toList();
    assertRefused(UNREACHABLE, "200 streams are open", () -> follow(VIEWER, new Client()));
    clients.get(0).loggedIn = false;
    clients.get(0).awaitLast("ended");
    follow(VIEWER, new Client()).awaitLast("U=");

    server.close();
    clients.get(1).awaitLast("ended: the login has changed, or the server is shutting down");
  }

  @Test
  void unknownVariableIsRefusedBeforeTheStreamBegins() {
    assertRefused(
        UNKNOWN, "'X'", () -> services().values().follow(VIEWER, List.of("X"), new Client()));
  }
}
