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
 * Copies an archive's cycles to one target. It remembers what the target has, and whether the
 * target is failing.
 */
final class Copier {
  private static final long RETRY_MILLIS = 5_000;
  private static final long MAX_PAUSE_MILLIS = 300_000;
  private static final long SPOT_CHECK_EVERY_MILLIS = 60_000;
  private static final int SPOT_CHECKED_AT_ONCE = 100;

  /** Events are limited, because an unmounted disk withholds all of its cycles at once. */
  private static final int MAX_REPORTED = 10;

  /**
   * A cycle that was withheld. Each attempt reads the whole cycle, so the pauses between attempts
   * grow.
   */
  private record Withheld(long version, String message, long at, long pause) {}

  private final String archive;
  private final String purpose;
  private final CopyTarget target;
  private final ArchiveIdentity identity;
  private final Storage storage;

  /** By the start of a cycle, the version that the target has been seen to hold. */
  private final Map<Long, Long> held = new ConcurrentHashMap<>();

  /**
   * The starts of cycles whose last copying has failed. Their copies must be read before they
   * count.
   */
  private final Set<Long> unverified = ConcurrentHashMap.newKeySet();

  private final Map<Long, Withheld> withheld = new ConcurrentSkipListMap<>();
  private volatile @Nullable String fault;
  private volatile long failedAt;
  private volatile boolean away;
  private volatile long spotCheckedAt;
  private volatile int lastSpotChecked;

  /** The purpose is "offload" or "mirror", as messages and events name it. */
  Copier(
      String archive,
      String purpose,
      CopyTarget target,
      ArchiveIdentity identity,
      Storage storage) {
    this.archive = archive;
    this.purpose = purpose;
    this.target = target;
    this.identity = identity;
    this.storage = storage;
  }

  /** Answers from memory, which is not sure enough to delete a file by. */
  boolean isMissing(ClosedCycle cycle) {
    return !Objects.equals(held.get(cycle.span().start()), cycle.version());
  }

  /** Whether the cycle was withheld, and is not to be tried again yet. */
  boolean isBackingOff(ClosedCycle cycle, long now) {
    Withheld last = withheld.get(cycle.span().start());
    return last != null && last.version == cycle.version() && Math.abs(now - last.at) < last.pause;
  }

  void forget(ClosedCycle cycle) {
    held.remove(cycle.span().start());
    withheld.remove(cycle.span().start());
  }

  /** Checks the target. After a failure, the target is not asked again for some seconds. */
  boolean isReady(long now) {
    try {
      if (fault != null && Math.abs(now - failedAt) < RETRY_MILLIS) {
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
      target.check(identity.identity());
    } catch (IOException e) {
      // The disk that comes back may be another one.
      held.clear();
      away = true;
      throw e;
    }
    if (away) {
      away = false;
      recovered();
    }
  }

  /** Once a minute, checks that some of the copies are still there. In time it checks them all. */
  void spotCheck(List<ClosedCycle> cycles, long now) {
    if (cycles.isEmpty()
        || Math.abs(now - spotCheckedAt) < SPOT_CHECK_EVERY_MILLIS
        || !isReady(now)) {
      return;
    }
    spotCheckedAt = now;
    try {
      for (int i = 0; i < Math.min(SPOT_CHECKED_AT_ONCE, cycles.size()); i++) {
        int next = (lastSpotChecked + 1) % cycles.size();
        lastSpotChecked = next;
        if (!isMissing(cycles.get(next)) && !target.holds(cycles.get(next))) {
          held.clear();
        }
      }
    } catch (IOException e) {
      held.clear();
      failed(e, now);
    }
  }

  /**
   * Copies the cycle unless the target has it, and returns whether the target has it now. Before
   * the local file is deleted, the whole copy is read.
   */
  boolean copy(ClosedCycle cycle, ArchiveStore store, boolean beforeDeletion, long now)
      throws IOException {
    long start = cycle.span().start();
    try {
      check();
      boolean thorough = beforeDeletion || unverified.contains(start);
      if (!(thorough ? target.isIntact(cycle, store) : target.holds(cycle))) {
        requireSound(cycle);
        target.write(cycle, store);
        // If the disk was unmounted meanwhile, the copy has gone to the wrong place.
        check();
      }
    } catch (CopyWithheld e) {
      markUnverified(start);
      withhold(cycle, e, now);
      return false;
    } catch (IOException e) {
      markUnverified(start);
      failed(e, now);
      throw e;
    }
    held.put(start, cycle.version());
    unverified.remove(start);
    withheld.remove(start);
    recovered();
    return true;
  }

  private void markUnverified(long start) {
    held.remove(start);
    unverified.add(start);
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
            .formatted(purpose, archive, Times.format(cycle.span().start()), cause.getMessage());
    Withheld last = withheld.get(cycle.span().start());
    long pause = last == null ? RETRY_MILLIS : Math.min(MAX_PAUSE_MILLIS, 2 * last.pause);
    withheld.put(cycle.span().start(), new Withheld(cycle.version(), message, now, pause));
    if ((last == null || !last.message.equals(message)) && withheld.size() <= MAX_REPORTED) {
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
              purpose + "-recovered",
              archive,
              "the " + purpose + " target takes cycles again");
    }
  }

  private void failed(IOException cause, long now) {
    boolean isNew = fault == null;
    fault =
        "the "
            + purpose
            + " target of archive "
            + archive
            + " fails, and is retried: "
            + (cause instanceof FileSystemException ? cause.toString() : cause.getMessage());
    failedAt = now;
    if (isNew) {
      storage
          .events()
          .raise(Events.Severity.ERROR, purpose + "-failing", archive, requireNonNull(fault));
    }
  }

  /** The fault of the target, and the reason for the oldest cycle that is withheld. */
  Stream<String> faults() {
    return Stream.concat(
        Stream.ofNullable(fault), withheld.values().stream().limit(1).map(Withheld::message));
  }
}
