package org.archivar.core.cascade;

import static java.util.Objects.requireNonNull;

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
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * All aggregation archives. A raw archive's journal says which of its times are unsettled, in the
 * same record as the samples, and that is cleared only when all figures above it are durable. So a
 * crash at any moment leaves a span to compute again, and computing again what is right changes
 * nothing.
 */
public final class Cascades {
  private final Events events;
  private final TimeSource time;
  private final ReentrantLock working = new ReentrantLock(true);

  /** Sources before what is built on them. */
  private Map<String, Level> levels = Map.of();

  private Map<String, String> presentNames = Map.of();
  private @Nullable Configuration followed;
  private final Set<String> failing = new HashSet<>();
  private final Set<ArchiveStore> known = Collections.newSetFromMap(new WeakHashMap<>());

  public Cascades(Events events, TimeSource time) {
    this.events = events;
    this.time = time;
  }

  /** The stores that were there when the server started, and have missed nothing. */
  public void trust(Collection<ArchiveStore> stores) {
    known.addAll(stores);
  }

  /**
   * Works on the cascade of one raw archive (null: on all) for about so many milliseconds at most.
   * Returns whether all figures are up to date and durable.
   */
  public boolean catchUp(Supplier<PlantSnapshot> plant, @Nullable String root, long millis)
      throws IOException {
    long deadline = time.elapsed() + millis;
    try {
      if (!working.tryLock(millis, TimeUnit.MILLISECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    try {
      PlantSnapshot present = plant.get();
      follow(present);
      boolean done = true;
      for (List<Level> cascade :
          levels.values().stream()
              .collect(Collectors.groupingBy(level -> level.plan().root().id()))
              .values()) {
        String id = cascade.get(0).plan().root().id();
        try {
          if (root == null || root.equals(id)) {
            done &= catchUp(present, cascade, deadline);
            failing.remove(id);
          }
        } catch (Refusal | IOException | UncheckedIOException e) {
          // The backlog is kept, and the other cascades go on.
          done = false;
          if (failing.add(id)) {
            events.raise(
                Events.Severity.ERROR,
                "aggregation-failing",
                id,
                "figures cannot be computed, and are retried: " + e.getMessage());
          }
        }
      }
      return done;
    } finally {
      working.unlock();
    }
  }

  private boolean catchUp(PlantSnapshot present, List<Level> cascade, long deadline)
      throws IOException {
    ArchiveStore raw = present.store(cascade.get(0).plan().root().id());
    raw.drainTouched()
        .forEach(stretch -> cascade.forEach(level -> level.touch(stretch, presentNames)));
    boolean done = true;
    for (Level level : cascade) {
      List<Level> bases =
          level.plan().bases().stream().map(id -> requireNonNull(levels.get(id))).toList();
      boolean more =
          bases.stream()
              .allMatch(
                  basis ->
                      basis.isIdle()
                          && basis.claimed()
                              >= Math.min(level.claimed(), basis.plan().due(present)));
      done &= more;
      // Each level gets a step, so that a long fill holds no other cascade up.
      long limit = bases.stream().mapToLong(Level::claimed).min().orElse(Times.END);
      while (more) {
        more = level.step(present, limit);
        if (more && time.elapsed() >= deadline) {
          done = false;
          break;
        }
      }
    }
    if (done) {
      cascade.forEach(level -> level.store().sync());
      raw.settle();
    }
    return done;
  }

  /**
   * Computes a span of one level again, and of the levels above it. Returns when that is durable.
   */
  public void recompute(Supplier<PlantSnapshot> plant, String archive, Span span)
      throws IOException {
    working.lock();
    try {
      PlantSnapshot present = plant.get();
      follow(present);
      Level level = levels.get(present.configuration().archive(archive).id());
      if (level == null) {
        throw Refusal.conflict("archive " + archive + " is not an aggregation archive");
      }
      List<Level> cascade =
          levels.values().stream()
              .filter(each -> each.plan().root().id().equals(level.plan().root().id()))
              .toList();
      cascade.stream()
          .filter(each -> each.equals(level) || each.plan().bases().contains(archive))
          .forEach(each -> each.recompute(span));
      catchUp(present, cascade, Long.MAX_VALUE);
    } finally {
      working.unlock();
    }
  }

  /**
   * Up to when the archive's cycles may go: as wanted, or else up to {@code atMost} in whole
   * intervals of what is built on it, whose figures are durable.
   */
  public long releases(PlantSnapshot present, String archive, long wanted, long atMost) {
    working.lock();
    try {
      follow(present);
      long horizon =
          levels.values().stream().anyMatch(level -> level.plan().basis().equals(archive))
              ? atMost
              : wanted;
      for (Level level : levels.values()) {
        Span unsettled = present.store(level.plan().root().id()).ledger().unsettled();
        if (level.plan().basis().equals(archive)) {
          level.store().sync();
          long until =
              Math.min(
                  Math.min(atMost, level.store().ledger().written()),
                  unsettled.isEmpty() ? Times.END : unsettled.start());
          horizon =
              Math.min(
                  horizon,
                  !level.isIdle() || until == Times.BEGIN
                      ? Times.BEGIN
                      : level.plan().intervals(present).spanAt(until).start());
        }
      }
      return horizon;
    } finally {
      working.unlock();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A changed configuration is a new object.
  private void follow(PlantSnapshot present) {
    Configuration configuration = present.configuration();
    if (configuration == followed) {
      return;
    }
    Map<String, Level> next = new LinkedHashMap<>();
    configuration.archives().values().stream()
        .filter(archive -> archive.recording() instanceof Recording.Aggregation)
        .sorted(Comparator.comparingLong(archive -> configuration.below(archive).count()))
        .forEachOrdered(
            archive -> {
              ArchiveStore store = present.store(archive.id());
              Level level = levels.get(archive.id());
              level =
                  level != null && level.store().equals(store)
                      ? level
                      : new Level(store, events, known.remove(store));
              level.follow(Plan.of(configuration, archive));
              next.put(archive.id(), level);
            });
    levels = next;
    presentNames = configuration.presentNames();
    followed = configuration;
  }
}
