package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.system.rig.Child;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;

class KillLoopTest {
  private static final int KILLS = 5;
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

  @Test
  void everyAcknowledgedPushSurvivesKillNineOnceAndNoOtherIsHalfThere()
      throws InterruptedException {
    Server server = Server.start();
    try {
      server.admin.post(
          "config",
          "variables: [{name: n, type: DINT}]\n"
              + "archives: [{id: K1, variables: [n], recording: {mode: manual}, cycle: P1D}]");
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
      }
      try (Child verify = Server.archivar("verify", server.data)) {
        assertThat(verify.exitCode()).as(verify.output()).isZero();
      }
    } finally {
      server.close();
    }
  }
}
