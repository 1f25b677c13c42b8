package org.archivar.core.offload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.FileCheck;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one target supplied with an archive's cycles, and knows what it has and whether it is away.
 */
final class Copier {
  private static final long RETRY_AFTER = 5_000;
  private static final long LONGEST_PAUSE = 300_000;
  private static final long PATROL_EVERY = 60_000;
  private static final int PATROLLED_AT_ONCE = 100;

  /** An unmounted disk withholds all of its cycles at once. */
  private static final int MOST_REPORTED = 10;

  /** A cycle that was withheld. Each attempt reads all of it, so they get rarer. */
  private record Setback(long version, String message, long at, long pause) {}

  private final String archive;
  private final String what;
  private final CopyTarget target;
  private final ArchiveIdentity owner;
  private final Storage storage;

  /** By the start of a cycle, the version that the target has been seen to hold. */
  private final Map<Long, Long> held = new ConcurrentHashMap<>();

  /** Cycles whose last copying has failed: what the target says of them is not believed. */
  private final Set<Long> doubted = ConcurrentHashMap.newKeySet();

  private final Map<Long, Setback> withheld = new ConcurrentSkipListMap<>();
  private volatile @Nullable String fault;
  private volatile long failedAt;
  private volatile boolean away;
  private volatile long patrolledAt;
  private volatile int patrolled;

  /** {@code what} is offload or mirror. */
  Copier(String archive, String what, CopyTarget target, ArchiveIdentity owner, Storage storage) {
    this.archive = archive;
    this.what = what;
    this.target = target;
    this.owner = owner;
    this.storage = storage;
  }

  /** As far as is known: not enough to delete by. */
  boolean lacks(ClosedCycle cycle) {
    return !Objects.equals(held.get(cycle.span().start()), cycle.version());
  }

  /** Whether the cycle was withheld, and is not to be tried again yet. */
  boolean rests(ClosedCycle cycle, long now) {
    Setback last = withheld.get(cycle.span().start());
    return last != null && last.version == cycle.version() && Math.abs(now - last.at) < last.pause;
  }

  void forget(ClosedCycle cycle) {
    held.remove(cycle.span().start());
    withheld.remove(cycle.span().start());
  }

  /** After a failure it is left alone for a while. */
  boolean isReady(long now) {
    try {
      if (fault != null && Math.abs(now - failedAt) < RETRY_AFTER) {
        return false;
      }
      check();
      return true;
    } catch (IOException e) {
      failed(e, now);
      return false;
    }
  }

  private void check() throws IOException {
    try {
      target.check(owner.identity());
    } catch (IOException e) {
      // What comes back may be another disk.
      held.clear();
      away = true;
      throw e;
    }
    if (away) {
      away = false;
      recovered();
    }
  }

  /** Now and then looks whether some of the copies are still there, going round them all. */
  void patrol(List<ClosedCycle> cycles, long now) {
    if (cycles.isEmpty() || Math.abs(now - patrolledAt) < PATROL_EVERY || !isReady(now)) {
      return;
    }
    patrolledAt = now;
    try {
      for (int i = 0; i < Math.min(PATROLLED_AT_ONCE, cycles.size()); i++) {
        int next = (patrolled + 1) % cycles.size();
        patrolled = next;
        if (!lacks(cycles.get(next)) && !target.holds(cycles.get(next))) {
          held.clear();
        }
      }
    } catch (IOException e) {
      held.clear();
      failed(e, now);
    }
  }

  /**
   * Returns whether the target has the cycle now. With {@code last}, the local file is about to go,
   * so nothing that was seen earlier is relied on.
   */
  boolean copy(ClosedCycle cycle, ArchiveStore store, boolean last, long now) throws IOException {
    long start = cycle.span().start();
    try {
      check();
      boolean thorough = last || doubted.contains(start);
      if (!(thorough ? target.isIntact(cycle, store) : target.holds(cycle))) {
        requireSound(cycle);
        target.write(cycle, store);
        // A disk that was unmounted meanwhile has not got it.
        check();
      }
    } catch (CopyWithheld e) {
      doubt(start);
      withhold(cycle, e, now);
      return false;
    } catch (IOException e) {
      doubt(start);
      failed(e, now);
      throw e;
    }
    held.put(start, cycle.version());
    doubted.remove(start);
    withheld.remove(start);
    recovered();
    return true;
  }

  private void doubt(long start) {
    held.remove(start);
    doubted.add(start);
  }

  private void requireSound(ClosedCycle cycle) throws IOException {
    try (DiskFile file = storage.disk().open(cycle.path())) {
      List<String> faults = FileCheck.of(file).faults();
      if (!faults.isEmpty()) {
        throw new CopyWithheld(
            cycle.path()
                + " is damaged ("
                + faults.get(0)
                + "); push the missing samples again, or stop the server and put a sound copy in"
                + " its place");
      }
    } catch (NoSuchFileException e) {
      throw new CopyWithheld(cycle.path() + " is missing; mount its disk, or put the file back");
    }
  }

  private void withhold(ClosedCycle cycle, CopyWithheld cause, long now) {
    String message =
        "the %s target of archive %s does not get the cycle from %s, which holds up retention: %s"
            .formatted(what, archive, Times.format(cycle.span().start()), cause.getMessage());
    Setback last = withheld.get(cycle.span().start());
    long pause = last == null ? RETRY_AFTER : Math.min(LONGEST_PAUSE, 2 * last.pause);
    withheld.put(cycle.span().start(), new Setback(cycle.version(), message, now, pause));
    if ((last == null || !last.message.equals(message)) && withheld.size() <= MOST_REPORTED) {
      storage.events().raise(Events.Severity.ERROR, "cycle-withheld", archive, message);
    }
  }

  private void recovered() {
    if (fault != null) {
      fault = null;
      storage
          .events()
          .raise(
              Events.Severity.INFO,
              what + "-recovered",
              archive,
              "the " + what + " target takes cycles again");
    }
  }

  private void failed(IOException cause, long now) {
    boolean news = fault == null;
    fault =
        "the "
            + what
            + " target of archive "
            + archive
            + " fails, and is retried: "
            + (cause instanceof FileSystemException ? cause.toString() : cause.getMessage());
    failedAt = now;
    if (news) {
      storage
          .events()
          .raise(Events.Severity.ERROR, what + "-failing", archive, requireNonNull(fault));
    }
  }

  /** The target's own, and that of the oldest cycle that is withheld. */
  Stream<String> faults() {
    return Stream.concat(
        Stream.ofNullable(fault), withheld.values().stream().limit(1).map(Setback::message));
  }
}
