package org.archivar.core.cascade;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ChangedTimes;
import org.archivar.core.tasks.FailureReporter;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all aggregation archives up to date.
 *
 * <p>The journal of a raw archive marks changed times as unsettled, in the same record as the
 * samples. The mark is cleared only when all figures that depend on them are durable. So a crash at
 * any moment leaves a span to compute again, and computing a correct figure again changes nothing.
 *
 * <p>Files are read and synced under this class's lock, and the snapshot is taken under it. So
 * never call it while holding a lock that recording needs.
 */
public final class Cascades {
  private final Events events;
  private final TimeSource time;
  private final FailureReporter failures;
  private final ReentrantLock lock = new ReentrantLock(true);

  /**
   * The level of each aggregation archive. A source comes before the levels that are built on it.
   */
  @GuardedBy("lock")
  private Map<String, CascadeLevel> levels = Map.of();

  @GuardedBy("lock")
  private Map<String, String> currentNames = Map.of();

  @GuardedBy("lock")
  private @Nullable Configuration configured;

  @GuardedBy("lock")
  private final Set<String> failing = new HashSet<>();

  @GuardedBy("lock")
  private final Set<ArchiveStore> upToDate = Collections.newSetFromMap(new WeakHashMap<>());

  public Cascades(Events events, TimeSource time) {
    this.events = events;
    this.time = time;
    failures = new FailureReporter(events, time);
  }

  /**
   * Names the stores that were configured when the server started, and so have missed no samples.
   */
  public void trust(Collection<ArchiveStore> stores) {
    lock.lock();
    try {
      upToDate.addAll(stores);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Works on the cascade of one raw archive, or on all if {@code root} is null, for about {@code
   * millis} at most. Returns whether all figures are up to date and durable.
   */
  public boolean catchUp(Supplier<PlantSnapshot> plant, @Nullable String root, long millis)
      throws IOException {
    long deadline = time.elapsed() + millis;
    try {
      if (!lock.tryLock(millis, TimeUnit.MILLISECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    try {
      PlantSnapshot snapshot = plant.get();
      follow(snapshot);
      boolean done = true;
      for (List<CascadeLevel> cascade :
          levels.values().stream()
              .collect(Collectors.groupingBy(level -> level.plan().root().id()))
              .values()) {
        String id = cascade.get(0).plan().root().id();
        if (root == null || root.equals(id)) {
          done &= catchUpOrReport(snapshot, id, cascade, deadline);
        }
      }
      return done;
    } finally {
      lock.unlock();
    }
  }

  /** After any failure the backlog is kept, and the other cascades go on. */
  @GuardedBy("lock")
  private boolean catchUpOrReport(
      PlantSnapshot snapshot, String root, List<CascadeLevel> cascade, long deadline) {
    try {
      boolean done = catchUp(snapshot, cascade, deadline);
      failing.remove(root);
      return done;
    } catch (Refusal | IOException | UncheckedIOException e) {
      if (failing.add(root)) {
        events.raise(
            Events.Severity.ERROR,
            "aggregation-failing",
            root,
            "figures cannot be computed, and are retried: " + e.getMessage());
      }
    } catch (RuntimeException | Error bug) {
      failures.report(root, "computing figures", bug);
    }
    return false;
  }

  @GuardedBy("lock")
  private boolean catchUp(PlantSnapshot snapshot, List<CascadeLevel> cascade, long deadline)
      throws IOException {
    ArchiveStore raw = snapshot.store(cascade.get(0).plan().root().id());
    for (ChangedTimes.Stretch stretch : raw.changes().drainForFigures()) {
      for (CascadeLevel level : cascade) {
        level.samplesChanged(stretch, currentNames);
      }
    }
    boolean done = true;
    for (CascadeLevel level : cascade) {
      List<CascadeLevel> bases =
          cascade.stream()
              .filter(each -> level.plan().bases().contains(each.plan().archive().id()))
              .toList();
      boolean more =
          bases.stream()
              .allMatch(
                  basis ->
                      basis.isIdle()
                          && basis.scheduledUntil()
                              >= Math.min(level.scheduledUntil(), basis.plan().due(snapshot)));
      done &= more;
      // Each level gets a step, so that a long fill holds no other cascade up.
      long limit = bases.stream().mapToLong(CascadeLevel::scheduledUntil).min().orElse(Times.END);
      while (more) {
        more = level.step(snapshot, limit);
        if (more && time.elapsed() >= deadline) {
          done = false;
          break;
        }
      }
    }
    if (done) {
      cascade.forEach(level -> level.store().sync());
      raw.changes().acknowledgeFigures();
    }
    return done;
  }

  /**
   * Computes a span again, in one level and in the levels above it. Returns when that is durable.
   */
  public void recompute(Supplier<PlantSnapshot> plant, String archive, Span span)
      throws IOException {
    lock.lock();
    try {
      PlantSnapshot snapshot = plant.get();
      follow(snapshot);
      CascadeLevel level = levels.get(snapshot.configuration().archive(archive).id());
      if (level == null) {
        throw Refusal.conflict("archive " + archive + " is not an aggregation archive");
      }
      List<CascadeLevel> cascade =
          levels.values().stream()
              .filter(each -> each.plan().root().id().equals(level.plan().root().id()))
              .toList();
      cascade.stream()
          .filter(each -> each.equals(level) || each.plan().bases().contains(archive))
          .forEach(each -> each.recompute(span));
      catchUp(snapshot, cascade, Long.MAX_VALUE);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Returns the time up to which the archive's cycles may expire. That is {@code wanted} if nothing
   * is built on the archive. Otherwise it is at most {@code atMost}, in whole intervals whose
   * figures are durable.
   */
  public long releases(PlantSnapshot snapshot, String archive, long wanted, long atMost) {
    lock.lock();
    try {
      follow(snapshot);
      long horizon =
          levels.values().stream().anyMatch(level -> level.plan().basis().equals(archive))
              ? atMost
              : wanted;
      for (CascadeLevel level : levels.values()) {
        Span unsettled = snapshot.store(level.plan().root().id()).watermarks().unsettled();
        if (level.plan().basis().equals(archive)) {
          level.store().sync();
          long until =
              Math.min(
                  Math.min(atMost, level.store().watermarks().written()),
                  unsettled.isEmpty() ? Times.END : unsettled.start());
          horizon =
              Math.min(
                  horizon,
                  !level.isIdle() || until == Times.BEGIN
                      ? Times.BEGIN
                      : level.plan().intervals(snapshot).spanAt(until).start());
        }
      }
      return horizon;
    } finally {
      lock.unlock();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A changed configuration is a new object.
  @GuardedBy("lock")
  private void follow(PlantSnapshot snapshot) {
    Configuration configuration = snapshot.configuration();
    if (configuration == configured) {
      return;
    }
    Map<String, CascadeLevel> next = new LinkedHashMap<>();
    for (Archive archive :
        configuration.archives().values().stream()
            .filter(each -> each.recording().isComputed())
            .sorted(Comparator.comparingLong(each -> configuration.below(each).count()))
            .toList()) {
      ArchiveStore store = snapshot.store(archive.id());
      CascadeLevel level = levels.get(archive.id());
      if (level == null || !level.store().equals(store)) {
        level = new CascadeLevel(store, events, upToDate.remove(store));
      }
      level.configure(LevelPlan.of(configuration, archive));
      next.put(archive.id(), level);
    }
    levels = next;
    currentNames = configuration.currentNames();
    configured = configuration;
  }
}
