package org.archivar.ejb.kafka;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.archivar.core.base.Events;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Carries one archive's history to or from a topic, round after round. After any failure it begins
 * anew with fresh clients. Its thread is never interrupted, which would close the store's files.
 */
abstract class Relay implements Runnable {
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final int LONGEST_PAUSE = 10;

  final String archive;
  final ArchiveStore store;
  final KafkaTopic topic;
  final AtomicLong samples = new AtomicLong();
  volatile long backlog;

  private final Events events;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();
  private volatile @Nullable String fault;
  private int failures;

  Relay(String archive, ArchiveStore store, KafkaTopic topic, Events events) {
    this.archive = archive;
    this.store = store;
    this.topic = topic;
    this.events = events;
  }

  /** What it was made for; other settings need another relay. */
  abstract Object settings();

  /** Connects, and goes on until it is stopped. It calls {@link #worked} after each round. */
  abstract void relay() throws IOException;

  /** Before each attempt to reach the brokers. */
  void rest() throws IOException {}

  abstract RelayState state();

  /** Such as "publish to". */
  abstract String task();

  /** From another thread: ends what waits for the brokers. */
  void abort() {
    disconnect();
  }

  @Override
  public final void run() {
    try {
      do {
        try {
          rest();
          relay();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          failed(e);
        } finally {
          disconnect();
        }
      } while (pause(PAUSE.multipliedBy(Math.max(1, Math.min(LONGEST_PAUSE, failures / 3)))));
    } finally {
      ended.countDown();
    }
  }

  final boolean isStopped() {
    return stopped.getCount() == 0;
  }

  /** Returns false, and at once, when the relay is stopped. */
  final boolean pause(Duration time) {
    return !await(stopped, time, true);
  }

  final boolean awaitEnd(Duration time) {
    return await(ended, time, false);
  }

  private static boolean await(CountDownLatch latch, Duration time, boolean ifInterrupted) {
    try {
      return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return ifInterrupted;
    }
  }

  final void stop() {
    stopped.countDown();
    abort();
  }

  final String clientId() {
    return "archivar-" + archive + "-" + UUID.randomUUID();
  }

  final TopicWatch watch() {
    TopicWatch watch = new TopicWatch(topic, clientId());
    onDisconnect(watch::close);
    return watch;
  }

  /** It may run on another thread. */
  final void onDisconnect(Runnable closer) {
    closers.push(closer);
    if (isStopped()) {
      disconnect();
    }
  }

  private void disconnect() {
    for (Runnable closer; (closer = closers.poll()) != null; ) {
      try {
        closer.run();
      } catch (KafkaException e) {
        failed(e);
      }
    }
  }

  final @Nullable String fault() {
    return fault;
  }

  final void worked() {
    failures = 0;
    if (fault != null) {
      fault = null;
      raise(Events.Severity.INFO, "kafka-recovered", "can " + task() + " " + topic + " again");
    }
  }

  private void failed(Throwable failure) {
    String next = "cannot " + task() + " " + topic + ": " + causeOf(failure);
    if (!isStopped() && !next.equals(fault) && (fault == null || failures % 100 == 0)) {
      raise(Events.Severity.ERROR, "kafka-failing", next);
    }
    failures++;
    fault = next;
  }

  /** Kafka wraps the words that help in others that do not. */
  private static String causeOf(Throwable failure) {
    List<Throwable> chain =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(8).toList();
    if (chain.stream()
        .anyMatch(org.apache.kafka.common.errors.TimeoutException.class::isInstance)) {
      return "the brokers do not answer in time; they are away, or expect other settings for TLS or"
          + " the login";
    }
    Throwable root = chain.get(chain.size() - 1);
    return Stream.of(
            failure.getMessage(),
            root instanceof FileSystemException || root.getMessage() == null
                ? root.toString()
                : root.getMessage())
        .filter(Objects::nonNull)
        .distinct()
        .collect(Collectors.joining(": "));
  }

  public final void raise(Events.Severity severity, String kind, String message) {
    events.raise(severity, kind, archive, message);
  }
}
