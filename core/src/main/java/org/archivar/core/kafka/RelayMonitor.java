package org.archivar.core.kafka;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import org.archivar.core.base.Events;
import org.archivar.core.model.KafkaTopic;
import org.jspecify.annotations.Nullable;

/** Keeps the counters and the fault of one relay, and decides which failures become events. */
public final class RelayMonitor {
  private static final int MAX_RETRY_SECONDS = 10;

  /** During one outage, a changed cause is reported only at every hundredth failure. */
  private static final int FAILURES_PER_EVENT = 100;

  private final String archive;
  private final boolean publishes;
  private final Events events;

  /** What the relay does, such as "publish to topic t". */
  private final String task;

  @GuardedBy("this")
  private @Nullable String fault;

  @GuardedBy("this")
  private int failures;

  @GuardedBy("this")
  private long backlog;

  @GuardedBy("this")
  private long samples;

  @GuardedBy("this")
  private long rejected;

  RelayMonitor(String archive, boolean publishes, KafkaTopic topic, Events events) {
    this.archive = archive;
    this.publishes = publishes;
    this.events = events;
    task = (publishes ? "publish to " : "consume ") + topic;
  }

  public synchronized RelayState state() {
    return new RelayState(archive, publishes, fault, backlog, samples, rejected);
  }

  public synchronized void failed(String cause) {
    String next = "cannot " + task + ": " + cause;
    if (!next.equals(fault) && (fault == null || failures % FAILURES_PER_EVENT == 0)) {
      raise(Events.Severity.ERROR, "kafka-failing", next);
    }
    failures++;
    fault = next;
  }

  /** How long to wait before connecting again. The wait grows while the failures go on. */
  public synchronized Duration retryDelay() {
    return Duration.ofSeconds(Math.max(1, Math.min(MAX_RETRY_SECONDS, failures / 3)));
  }

  /** Ends an outage. A relay calls this after each round that has worked. */
  synchronized void succeeded() {
    failures = 0;
    if (fault != null) {
      fault = null;
      raise(Events.Severity.INFO, "kafka-recovered", "can " + task + " again");
    }
  }

  synchronized void setBacklog(long next) {
    backlog = next;
  }

  public synchronized void countSamples(long count) {
    samples += count;
  }

  synchronized void countRejected() {
    rejected++;
  }

  void raise(Events.Severity severity, String kind, String message) {
    events.raise(severity, kind, archive, message);
  }
}
