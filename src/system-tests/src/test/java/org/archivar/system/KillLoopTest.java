package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Postgres;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class KillLoopTest {
  private static final int KILLS = 3;
  private static final int PUSH = 2_000;

  /** Each push spans two cycles, and most are late for one that has its file already. */
  private static String push(int number) {
    return IntStream.range(0, PUSH)
        .mapToObj(
            i ->
                "{\"variable\":\"n\",\"time\":\"%s\",\"value\":%d}"
                    .formatted(
                        Instant.ofEpochMilli(
                            (number + i % 2) % 7 * 86_400_000L + (long) number * PUSH + i),
                        number * PUSH + i))
        .collect(Collectors.joining(",", "[", "]"));
  }

  /** So many cycles that the first kill falls into their offload. */
  private static List<JsonNode> fillAndOffload(Client admin, Postgres database) {
    String archive =
        "archives: [{id: K3, variables: [n], recording: {mode: manual}, cycle: PT1H%s}]";
    admin.post("config", archive.formatted(""));
    admin.post(
        "archives/K3/samples",
        IntStream.range(0, 20_000)
            .mapToObj(
                i ->
                    "{\"variable\":\"n\",\"time\":\"%s\",\"value\":%d}"
                        .formatted(Instant.ofEpochSecond(i * 30L), i))
            .collect(Collectors.joining(",", "[", "]")));
    List<JsonNode> history = admin.samples("K3", "limit=100000");
    admin.post("config", archive.formatted(", retention: P1D, offload: " + database.offload("")));
    Client.eventually(
        () ->
            assertThat(admin.get("archives/K3/cycles").findValuesAsText("location"))
                .contains("sql"));
    return history;
  }

  @Test
  void pushesFiguresAndOffloadsSurviveKillNineOnceAndNothingIsHalfThere()
      throws InterruptedException {
    Server server = Server.start();
    try (Postgres database = new Postgres()) {
      server.admin.post(
          "config",
          "variables: [{name: n, type: DINT}]\n"
              + "archives: [{id: K1, variables: [n], recording: {mode: manual}, cycle: P1D}, {id:"
              + " K2, recording: {mode: aggregate, source: K1, functions: [count]}}]");
      List<JsonNode> history = fillAndOffload(server.admin, database);
      AtomicInteger acknowledged = new AtomicInteger();
      Random random = new Random(8);
      for (int kill = 0; kill < KILLS; kill++) {
        Client admin = server.admin;
        // The pusher begins with the push that the last kill left unanswered.
        CompletableFuture<Void> pusher =
            CompletableFuture.runAsync(
                () -> {
                  while (true) {
                    admin.post("archives/K1/samples", push(acknowledged.get()));
                    if (acknowledged.incrementAndGet() % 3 == 0) {
                      admin.post("archives/K1/rollover", "");
                    }
                  }
                });
        int enough = acknowledged.get() + 10;
        Client.eventually(() -> assertThat(acknowledged.get()).isGreaterThanOrEqualTo(enough));
        TimeUnit.MILLISECONDS.sleep(random.nextInt(300));
        server.kill();
        assertThatThrownBy(pusher::join).hasCauseInstanceOf(IllegalStateException.class);

        server = server.startAgain();
        int[] values =
            server.admin.samples("K1", "limit=100000").stream()
                .mapToInt(sample -> sample.get("value").asInt())
                .sorted()
                .toArray();
        assertThat(values.length).isIn(acknowledged.get() * PUSH, (acknowledged.get() + 1) * PUSH);
        assertThat(Arrays.equals(values, IntStream.range(0, values.length).toArray()))
            .as("each value is there once")
            .isTrue();
        Client restarted = server.admin;
        Client.eventually(
            () ->
                assertThat(
                        restarted.get("archives/K2/samples").findValues("value").stream()
                            .mapToInt(JsonNode::asInt)
                            .sum())
                    .isEqualTo(values.length));
        assertThat(restarted.samples("K3", "limit=100000").equals(history))
            .as("the offloaded history is whole")
            .isTrue();
      }
      Client admin = server.admin;
      Client.eventually(
          () ->
              assertThat(admin.get("archives/K3/cycles").findValuesAsText("location"))
                  .containsOnly("sql"));
      assertThat(database.psql("select count(*), count(distinct timestamp_s) from archivar_k3"))
          .isEqualTo(history.size() + "|" + history.size());
      try (ChildProcess verify = Server.archivar("verify", server.data)) {
        assertThat(verify.exitCode()).as(verify.output()).isZero();
      }
    } finally {
      server.close();
    }
  }
}
