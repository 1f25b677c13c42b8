package org.archivar.core.engine;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.LiveStream;
import org.archivar.core.model.Configuration;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.JournalWrites;
import org.archivar.core.store.Storage;
import org.archivar.core.tasks.FailureReporter;

/**
 * Owns the engine lock, which puts live values, ticks and commands into one order. It takes the due
 * ticks before any newer work, so a timer that is late shifts no sample. No other class can take
 * the lock; they hand their work in. One piece of work under the lock is called a turn.
 */
final class Sequencer {
  private final Storage storage;
  private final Cluster cluster;
  private final FailureReporter failures;
  private final Consumer<ClockWatch.Jump> onForwardJump;
  private final RecorderContext context;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final ClockWatch clock;

  @GuardedBy("lock")
  private final LiveStream stream;

  @GuardedBy("lock")
  private boolean closed;

  /** Written under the lock, and read without it too. */
  private volatile ActiveConfiguration active;

  /** It starts with the variables of the configuration, and with no archive. */
  Sequencer(
      EngineSetup setup,
      FailureReporter failures,
      Configuration configuration,
      Consumer<ClockWatch.Jump> onForwardJump) {
    this.failures = failures;
    this.onForwardJump = onForwardJump;
    storage = setup.storage();
    cluster = setup.cluster();
    clock = new ClockWatch(setup.time());
    stream = new LiveStream(setup.stages(), failures);
    active = new ActiveConfiguration(configuration, List.of());
    context =
        new RecorderContext(
            stream.image(), storage.events(), failures, setup.recording(), this::callWithTime);
  }

  ActiveConfiguration active() {
    return active;
  }

  RecorderContext context() {
    return context;
  }

  /** What work may use while it holds the lock. It must not be kept beyond that work. */
  record Turn(long now, LiveStream stream, boolean closed) {}

  /** Takes the due ticks, and then does the work. It is refused after {@link #close}. */
  <T> T call(Function<Turn, T> work) {
    return callEvenIfClosed(
        turn -> {
          if (turn.closed) {
            throw Refusal.conflict("the server is shutting down");
          }
          return work.apply(turn);
        });
  }

  private <T> T callWithTime(LongFunction<T> work) {
    return call(turn -> work.apply(turn.now));
  }

  /** Takes the due ticks unless the engine is closed, and then does the work. */
  <T> T callEvenIfClosed(Function<Turn, T> work) {
    JournalWrites.Deferral deferral = storage.deferJournalWrites();
    try {
      synchronized (lock) {
        if (!closed) {
          advance();
        }
        return work.apply(new Turn(clock.now(), stream, closed));
      }
    } finally {
      writeJournals(deferral);
    }
  }

  /**
   * Hands what a turn has recorded to the operating system. A disk that hangs must not hold the
   * lock.
   */
  private void writeJournals(JournalWrites.Deferral deferral) {
    failures.isolate("server", "writing the journals", deferral::close);
  }

  /** Does work that changes no recorder. It takes no ticks, and is allowed after {@link #close}. */
  <T> T read(Function<Turn, T> work) {
    synchronized (lock) {
      return work.apply(new Turn(clock.now(), stream, closed));
    }
  }

  /** Takes the ticks that have fallen due. */
  void tick() {
    callEvenIfClosed(Turn::now);
  }

  /** Passes raw values, keyed by slot, along the live stream. */
  void deliver(SampleBatch raw) {
    JournalWrites.Deferral deferral = storage.deferJournalWrites();
    try {
      synchronized (lock) {
        if (!closed) {
          advance();
          stream.deliver(clock.withoutStampsFromBeforeAJump(raw), clock.now(), active.archives());
        }
      }
    } finally {
      writeJournals(deferral);
    }
  }

  /** Replaces the configuration in force. The caller must be in a turn. */
  void activate(ActiveConfiguration next) {
    active = next;
  }

  @GuardedBy("lock")
  private void advance() {
    clock.read().ifPresent(this::follow);
    long now = clock.now();
    failures.isolate("server", "advancing the pair", () -> cluster.advance(now));
    for (OpenArchive archive : active.archives()) {
      archive.record("taking ticks", now, recorder -> recorder.advance(now));
    }
  }

  private void follow(ClockWatch.Jump jump) {
    storage.events().raise(Events.Severity.WARNING, "clock-jump", "server", jump.toString());
    if (jump.to() > jump.from()) {
      onForwardJump.accept(jump);
    }
    failures.isolate("server", "following a clock jump in the pair", () -> cluster.follow(jump));
    for (OpenArchive archive : active.archives()) {
      archive.record("following a clock jump", jump.to(), recorder -> recorder.follow(jump));
    }
  }

  /**
   * Takes the last ticks and ends the subscriptions. Afterwards no turn changes a recorder, so the
   * caller may shut the recorders down without the lock.
   *
   * @return the time of the last turn; empty if the engine was closed before
   */
  OptionalLong close() {
    JournalWrites.Deferral deferral = storage.deferJournalWrites();
    try {
      synchronized (lock) {
        if (closed) {
          return OptionalLong.empty();
        }
        advance();
        closed = true;
        stream.close();
        return OptionalLong.of(clock.now());
      }
    } finally {
      writeJournals(deferral);
    }
  }
}
