package org.archivar.core.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecurringTasksTest {
  private final ManualExecutor threads = new ManualExecutor();
  private final RecurringTasks tasks = new RecurringTasks(threads, threads);
  private final List<String> done = new ArrayList<>();

  private void start(String name) {
    tasks.startUnlessRunning(name, () -> done.add(name));
  }

  @Test
  void taskDoesNotStartWhileItsLastRunHasNotEnded() {
    start("merge");
    start("merge");
    start("export");
    threads.runWaiting();
    start("merge");
    threads.runWaiting();
    assertThat(done).containsExactly("merge", "export", "merge");
  }

  @Test
  void taskRunsAgainAfterAnErrorAndAfterARejection() {
    tasks.startUnlessRunning(
        "merge",
        () -> {
          throw new NoClassDefFoundError();
        });
    threads.runWaiting();
    threads.rejects = true;
    start("merge");
    threads.rejects = false;
    start("merge");
    threads.runWaiting();
    assertThat(done).containsExactly("merge");
  }

  @Test
  void repeatedWorkChoosesItsPauseAndGoesOnAfterAnError() {
    AtomicInteger run = new AtomicInteger();
    tasks.repeat(
        "flush",
        () -> {
          if (run.incrementAndGet() == 2) {
            throw new NoClassDefFoundError();
          }
          return run.get() * 10L;
        });
    IntStream.range(0, 3).forEach(turn -> threads.runWaiting());
    assertThat(threads.delays).containsExactly(0L, 10L, 500L, 30L);
  }

  @Test
  void repetitionThatTheTimerHasRejectedResumesOnceWithARetry() {
    AtomicInteger runs = new AtomicInteger();
    tasks.repeat("flush", runs::incrementAndGet);
    threads.rejects = true;
    threads.runWaiting();
    tasks.retry();
    threads.rejects = false;
    tasks.retry();
    tasks.retry();
    threads.runWaiting();
    assertThat(runs).hasValue(2);
    assertThat(threads.waiting).hasSize(1);
  }

  @Test
  void nothingStartsAfterTheStop() {
    AtomicInteger runs = new AtomicInteger();
    tasks.repeat("flush", runs::incrementAndGet);
    tasks.stop();
    start("merge");
    threads.runWaiting();
    assertThat(runs).hasValue(0);
    assertThat(done).isEmpty();
    assertThat(threads.waiting).isEmpty();
  }
}
