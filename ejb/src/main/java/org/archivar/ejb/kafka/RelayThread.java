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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.archivar.core.kafka.RelayMonitor;
import org.archivar.core.kafka.RelaySupervisor;
import org.archivar.core.model.KafkaTopic;

/**
 * The loop of one relay. After any failure it connects again with new clients. Its thread is never
 * interrupted, because that would close the files of the store.
 */
abstract class RelayThread implements Runnable, RelaySupervisor.Relay {
  final KafkaTopic topic;

  private final RelayMonitor monitor;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

  RelayThread(KafkaTopic topic, RelayMonitor monitor) {
    this.topic = topic;
    this.monitor = monitor;
  }

  /** Connects to the brokers, and works until the relay is stopped or must connect again. */
  abstract void connectAndWork() throws IOException;

  @Override
  public final void run() {
    try {
      do {
        try {
          connectAndWork();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          failed(e);
        } finally {
          disconnect();
        }
      } while (pause(monitor.retryDelay()));
    } finally {
      ended.countDown();
    }
  }

  /** Closing the clients also ends a call in which the relay's thread waits for the brokers. */
  @Override
  public void stop() {
    stopped.countDown();
    disconnect();
  }

  @Override
  public final boolean isStopped() {
    return stopped.getCount() == 0;
  }

  @Override
  public final boolean awaitEnd(Duration time) {
    return await(ended, time, false);
  }

  /** Waits for the time and returns true. Returns false at once if the relay is stopped. */
  final boolean pause(Duration time) {
    return !await(stopped, time, true);
  }

  private static boolean await(CountDownLatch latch, Duration time, boolean ifInterrupted) {
    try {
      return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return ifInterrupted;
    }
  }

  final String archive() {
    return monitor.state().archive();
  }

  final String newClientId() {
    return "archivar-" + archive() + "-" + UUID.randomUUID();
  }

  final TopicWatch watchTopic() {
    TopicWatch watch = new TopicWatch(topic, newClientId());
    onDisconnect(watch::close);
    return watch;
  }

  /** Registers how to close a client. The closer may run on the thread that stops the relay. */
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

  /** Stopping a relay makes its clients fail, and that is no fault. */
  private void failed(Throwable failure) {
    if (!isStopped()) {
      monitor.failed(causeOf(failure));
    }
  }

  /** Kafka wraps the helpful message in exceptions that say little, so the root cause is added. */
  private static String causeOf(Throwable failure) {
    List<Throwable> chain =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(8).toList();
    if (chain.stream().anyMatch(TimeoutException.class::isInstance)) {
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
}
