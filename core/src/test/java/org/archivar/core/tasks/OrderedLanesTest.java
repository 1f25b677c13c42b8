package org.archivar.core.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedLanesTest {
  private final ManualExecutor executor = new ManualExecutor();
  private final List<String> events = new ArrayList<>();
  private final List<String> done = new ArrayList<>();
  private final OrderedLanes lanes =
      new OrderedLanes(executor, (severity, kind, source, message) -> events.add(message));

  private void submit(String lane, String task) {
    lanes.submit(lane, () -> done.add(task));
  }

  @Test
  void eachLaneTakesOneThreadAndKeepsItsOrder() {
    lanes.open();
    submit("a", "a1");
    submit("b", "b1");
    submit("a", "a2");
    assertThat(executor.waiting).hasSize(2);
    assertThat(lanes.waiting()).isEqualTo(3);
    executor.runWaiting();
    assertThat(done).containsExactly("a1", "a2", "b1");
    assertThat(lanes.waiting()).isZero();
  }

  @Test
  void tasksWaitUntilTheLanesAreOpenAndNoneStartsAfterTheyAreClosed() {
    submit("a", "first");
    lanes.submit("a", lanes::close);
    submit("a", "too late");
    assertThat(executor.waiting).isEmpty();
    lanes.open();
    executor.runWaiting();
    lanes.retry();
    executor.runWaiting();
    assertThat(done).containsExactly("first");
    assertThat(lanes.waiting()).isEqualTo(1);
  }

  @Test
  void errorInATaskIsAnEventAndTheLaneGoesOn() {
    lanes.open();
    lanes.submit(
        "a",
        () -> {
          throw new StackOverflowError("deep");
        });
    submit("a", "next");
    executor.runWaiting();
    submit("a", "later");
    executor.runWaiting();
    assertThat(done).containsExactly("next", "later");
    assertThat(events).containsExactly("a task of a failed: java.lang.StackOverflowError: deep");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rejectedLaneKeepsItsTasksAndStartsWithARetryOrTheNextTask(boolean byRetry) {
    lanes.open();
    executor.rejects = true;
    submit("a", "1");
    submit("a", "2");
    lanes.retry();
    executor.rejects = false;
    if (byRetry) {
      lanes.retry();
    } else {
      lanes.submit("a", () -> {});
    }
    executor.runWaiting();
    assertThat(done).containsExactly("1", "2");
    assertThat(events).singleElement().asString().contains("get no thread");
  }

  @Test
  void fullLaneDropsAFurtherTaskWithAnEventAndOtherLanesDoNot() {
    for (int i = 0; i < OrderedLanes.MAX_TASKS_PER_LANE; i++) {
      lanes.submit("a", () -> {});
    }
    submit("a", "dropped");
    submit("b", "kept");
    lanes.open();
    executor.runWaiting();
    assertThat(done).containsExactly("kept");
    assertThat(events).singleElement().asString().contains("a further one is dropped");
  }

  @Test
  void onRealThreadsEveryTaskRunsOnceAndInTheOrderOfItsLane() throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    OrderedLanes parallel = new OrderedLanes(pool, (severity, kind, source, message) -> {});
    parallel.open();
    List<List<Integer>> seen = Stream.<List<Integer>>generate(ArrayList::new).limit(3).toList();
    CountDownLatch finished = new CountDownLatch(3 * 2_000);
    for (int i = 0; i < 3 * 2_000; i++) {
      int task = i;
      parallel.submit(
          "lane " + task % 3,
          () -> {
            seen.get(task % 3).add(task / 3);
            finished.countDown();
          });
    }
    assertThat(finished.await(60, TimeUnit.SECONDS)).isTrue();
    pool.shutdown();
    assertThat(seen).containsOnly(IntStream.range(0, 2_000).boxed().toList());
  }
}
