package org.archivar.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.Section;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
  private final TestPlant plant = TestPlant.withArchive("recording: {mode: change}");

  private Subscription subscribe(String... names) {
    return plant.historian.values().subscribe(List.of(names));
  }

  private static List<String> take(Subscription subscription) {
    return lines(TestPlant.io(() -> subscription.take(0)));
  }

  private static List<String> lines(List<CurrentValue> values) {
    return values.stream()
        .map(value -> TestPlant.line(value.variable().series(), value.sample()).substring(9))
        .toList();
  }

  /** Returns when another thread waits for values. */
  private static Future<List<CurrentValue>> waitingTake(Subscription subscription) {
    take(subscription);
    FutureTask<List<CurrentValue>> taking = new FutureTask<>(() -> subscription.take(600_000));
    Thread thread = new Thread(taking);
    thread.setDaemon(true);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING && !taking.isDone()) {
      Thread.onSpinWait();
    }
    return taking;
  }

  @Test
  void firstComeAllCurrentValuesOnceEachAndThenOnlyChanges() {
    plant.plc("T", 1);
    Subscription subscription = subscribe("U", "T", "U");
    assertThat(take(subscription)).containsExactly("U - INVALID", "T 1.0");
    plant.plc("T", 1);
    assertThat(take(subscription)).isEmpty();
    plant.plc("T", 1, "U", 7);
    assertThat(take(subscription)).containsExactly("U 7");
  }

  @Test
  void slowClientGetsOnlyTheLatestValueWhileOthersAndTheArchiveGetAll() {
    Subscription slow = subscribe("T");
    Subscription quick = subscribe("T");
    take(slow);
    for (int value = 1; value <= 100; value++) {
      plant.plc("T", value);
      assertThat(take(quick)).containsExactly("T " + value + ".0");
    }
    assertThat(take(slow)).containsExactly("T 100.0");
    assertThat(plant.samples("A1")).hasSize(100);
  }

  @Test
  void waitingClientWakesOnlyForItsOwnVariables() throws Exception {
    Future<List<CurrentValue>> taking = waitingTake(subscribe("T"));
    plant.plc("U", 1);
    plant.plc("T", 2);
    assertThat(lines(taking.get(60, TimeUnit.SECONDS))).containsExactly("T 2.0");
  }

  @Test
  void takingAndClosingDoNotNeedTheEngineLock() {
    Subscription subscription = subscribe("T");
    FutureTask<List<String>> client =
        new FutureTask<>(
            () -> {
              try (subscription) {
                return take(subscription);
              }
            });
    plant.historian.runLocked(
        now -> {
          new Thread(client).start();
          assertThat(TestPlant.io(() -> client.get(60, TimeUnit.SECONDS))).hasSize(1);
        });
  }

  @Test
  void shutdownWakesAndEndsEverySubscription() throws Exception {
    Subscription subscription = subscribe("T");
    Future<List<CurrentValue>> taking = waitingTake(subscription);
    plant.historian.close();
    assertThat(taking.get(60, TimeUnit.SECONDS)).isEmpty();
    assertThat(subscription.isOpen()).isFalse();
    assertThat(subscribe("T").isOpen()).isFalse();
  }

  @Test
  void variableThatLeavesTheConfigurationEndsOnlyItsSubscriptionsWithARefusal() {
    Subscription losing = subscribe("T", "U");
    Subscription other = subscribe("T");
    plant.remove(Section.VARIABLES, "U");
    assertThat(losing.isOpen()).isTrue();
    assertThatThrownBy(() -> take(losing))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("there is no variable 'U'");
    assertThat(losing.isOpen()).isFalse();
    plant.configure("variables: [{name: U, type: INT}]");
    Subscription anew = subscribe("U");
    plant.plc("T", 1, "U", 2);
    assertThat(take(losing)).isEmpty();
    assertThat(take(other)).containsExactly("T 1.0");
    assertThat(take(anew)).containsExactly("U 2");
  }

  @Test
  void subscriptionFollowsAVariableToItsNewTypeAndIgnoresValuesOfTheOldOne() {
    Subscription subscription = subscribe("U");
    plant.plc("U", 1);
    take(subscription);
    SampleBatch stillOnItsWay = new SampleBatch(1);
    stillOnItsWay.add(
        plant.historian.input().slot("U"), new Sample(plant.now(), Value.of(2), Status.SPONT));
    plant.configure("variables: [{name: U, type: STRING}]");
    plant.historian.input().deliver(stillOnItsWay);
    assertThat(take(subscription)).containsExactly("U - INVALID");
    plant.plc("U", "text");
    assertThat(take(subscription)).containsExactly("U text");
  }

  @Test
  void unknownVariableIsRefusedAtOnce() {
    assertThatThrownBy(() -> subscribe("T", "t")).hasMessageContaining("there is no variable 't'");
  }

  @Test
  void subscriptionsThatComeAndGoEachEndUpWithTheCurrentValues() {
    Random random = new Random(1);
    Map<Subscription, Map<String, CurrentValue>> clients = new LinkedHashMap<>();
    List<List<String>> choices = List.of(List.of("T"), List.of("U"), List.of("T", "U"));
    for (int step = 0; step < 2_000; step++) {
      List<String> names = choices.get(random.nextInt(3));
      int action = random.nextInt(3);
      if (action == 0 && clients.size() < 70) {
        clients.put(plant.historian.values().subscribe(names), new HashMap<>());
      } else if (action == 1 && !clients.isEmpty()) {
        Subscription leaving = List.copyOf(clients.keySet()).get(random.nextInt(clients.size()));
        leaving.close();
        clients.remove(leaving);
      } else {
        plant.plc(names.get(0), step);
      }
      clients.forEach(
          (subscription, known) -> {
            TestPlant.io(() -> subscription.take(0))
                .forEach(value -> known.put(value.variable().name(), value));
            assertThat(known.values())
                .isNotEmpty()
                .containsExactlyElementsOf(plant.historian.values().current(known.keySet()));
          });
    }
  }
}
