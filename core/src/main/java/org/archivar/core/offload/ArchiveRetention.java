package org.archivar.core.offload;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.model.Archive;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/** Applies one archive's retention, offload and mirror, a cycle at a time. */
final class ArchiveRetention {
  private static final int MAX_CYCLES_PER_STEP = 200;

  /**
   * Limits the bytes that one step deletes. Their copies in the mirror are read first, and other
   * archives wait for that.
   */
  private static final long MIRROR_CHECK_BYTES = 8 << 20;

  private final Archive archive;
  private final RetentionPolicy policy;
  private final ArchiveStore store;
  private final Cascades cascades;
  private final RetentionAudit audit;

  /** False while a jump of the clock is unconfirmed, or while an import is being stored. */
  private final BooleanSupplier mayExpire;

  private final @Nullable Copier offload;
  private final @Nullable Copier mirror;

  /** Lets one thread at a time copy and delete. It is taken before the locks of the store. */
  private final ReentrantLock stepLock = new ReentrantLock();

  ArchiveRetention(
      Archive archive,
      ArchiveStore store,
      Cascades cascades,
      RetentionAudit audit,
      BooleanSupplier mayExpire,
      @Nullable Copier offload,
      @Nullable Copier mirror) {
    this.archive = archive;
    this.store = store;
    this.cascades = cascades;
    this.audit = audit;
    this.mayExpire = mayExpire;
    this.offload = offload;
    this.mirror = mirror;
    policy = archive.retentionPolicy();
  }

  boolean isFor(Archive other, ArchiveStore otherStore) {
    return policy.equals(other.retentionPolicy())
        && archive.zone().equals(other.zone())
        && store.equals(otherStore);
  }

  boolean expires() {
    return policy.expires();
  }

  boolean offloads() {
    return offload != null;
  }

  RetentionBlocker blocker(boolean clockIsTrusted) {
    return new RetentionBlocker(
        archive.id(),
        offload != null && offload.faults().findAny().isPresent(),
        mirror != null && mirror.faults().findAny().isPresent(),
        expires() && !clockIsTrusted);
  }

  Stream<String> faults() {
    return Stream.of(offload, mirror)
        .filter(Objects::nonNull)
        .flatMap(copier -> requireNonNull(copier).faults());
  }

  /** Copies the cycles that the mirror lacks, oldest first, while there is time. */
  void mirror(TimeSource time, BooleanSupplier hasTime) throws IOException {
    Copier copier = mirror;
    if (copier == null) {
      return;
    }
    List<ClosedCycle> files = store.expiry().closedCycles();
    copier.spotCheck(files, time.now());
    for (ClosedCycle file : files) {
      if (copier.isMissing(file) && !copier.isBackingOff(file, time.now())) {
        if (!hasTime.getAsBoolean() || !copier.isReady(time.now())) {
          return;
        }
        copier.copy(file, store, false, time.now());
      }
    }
  }

  /**
   * The work that is due, oldest first: the cycles that expire, up to the horizon, and then the
   * cycles that are only to be copied.
   */
  private record Due(List<ClosedCycle> expiring, long horizon, List<ClosedCycle> copied) {}

  /** Each list of the result has at most {@code limit} cycles. */
  private Due due(PlantSnapshot plant, int limit) throws IOException {
    List<ClosedCycle> files =
        policy.expires() || policy.atClose() ? store.expiry().closedCycles() : List.of();
    long wanted =
        policy.expires() && mayExpire.getAsBoolean()
            ? expiredUntil(files, plant.now())
            : Times.BEGIN;
    long horizon =
        wanted == Times.BEGIN
            ? wanted
            : cascades.releases(plant, archive.id(), wanted, emptyUntil(wanted, plant.now()));
    long held = store.changes().heldFrom();
    // The mirror must have a cycle before it goes.
    List<ClosedCycle> expiring =
        files.stream()
            .takeWhile(
                file ->
                    file.span().end() <= Math.min(Math.min(wanted, horizon), held)
                        && store.expiry().isWhole(file)
                        && (mirror == null || !mirror.isMissing(file))
                        && (offload == null || !offload.isBackingOff(file, plant.now())))
            .limit(limit)
            .toList();
    return new Due(
        expiring,
        Math.min(horizon, held),
        files.stream()
            .skip(expiring.size())
            .filter(
                file ->
                    policy.atClose()
                        && requireNonNull(offload).isMissing(file)
                        && !offload.isBackingOff(file, plant.now())
                        && store.expiry().isWhole(file))
            .limit(expiring.size() < limit ? limit : 0)
            .toList());
  }

  /**
   * The empty time after a cycle may expire with it, so that an interval of figures which ends
   * there is complete.
   */
  private long emptyUntil(long end, long now) {
    Span next = store.reader().firstCycle(new Span(end, Times.END));
    return Math.max(
        end,
        Math.min(
            next == null ? now : Math.min(now, next.start()),
            policy.retention() == null ? Times.END : policy.tooOld(now, archive.zone())));
  }

  /** The end of the newest cycle that exceeds one of the limits. */
  private long expiredUntil(List<ClosedCycle> files, long now) {
    long tooOld = policy.tooOld(now, archive.zone());
    long bytes = policy.maxBytes() == 0 ? 0 : files.stream().mapToLong(ClosedCycle::bytes).sum();
    long until = Times.BEGIN;
    for (int i = 0; i < files.size(); i++) {
      ClosedCycle file = files.get(i);
      if (file.span().end() > tooOld
          && (policy.maxFiles() == 0 || files.size() - i <= policy.maxFiles())
          && bytes <= policy.maxBytes()) {
        break;
      }
      // A cycle that was closed by hand may reach into the future, where samples are still to come.
      until = file.span().end() <= now ? file.span().end() : until;
      bytes -= file.bytes();
    }
    return until;
  }

  /**
   * Counts the cycles that are due, up to about {@code limit}. Returns 0 while the offload target
   * is failing.
   */
  int backlog(PlantSnapshot plant, int limit) throws IOException {
    Due due = due(plant, limit);
    int waiting = due.expiring.size() + due.copied.size();
    return waiting == 0 || (offload != null && !offload.isReady(plant.now())) ? 0 : waiting;
  }

  /**
   * Offloads one cycle or deletes several. Returns the number of their samples; -1 if nothing could
   * be done.
   */
  long step(PlantSnapshot plant) throws IOException {
    stepLock.lock();
    try {
      Due due = due(plant, offload == null ? MAX_CYCLES_PER_STEP : 1);
      List<ClosedCycle> files = due.expiring.isEmpty() ? due.copied : due.expiring;
      boolean deletes = !due.expiring.isEmpty();
      if (files.isEmpty()) {
        return -1;
      }
      if (offload != null && !offload.copy(files.get(0), store, deletes, plant.now())) {
        // The cycle is withheld for a while, and the next step takes another.
        return 0;
      }
      files = deletes ? mirrored(files, plant.now()) : files;
      return !deletes || (!files.isEmpty() && expire(files, due.horizon))
          ? files.stream().mapToLong(ClosedCycle::samples).sum()
          : -1;
    } finally {
      stepLock.unlock();
    }
  }

  Retention.Horizon horizon(@Nullable String owner) {
    Watermarks watermarks = store.watermarks();
    Span first = store.reader().firstCycle(Span.ALL);
    return new Retention.Horizon(
        watermarks.expired(),
        Math.min(
            watermarks.leftBefore(),
            first == null ? Times.END : Math.max(watermarks.expired(), first.start())),
        owner);
  }

  /** Deletes what the leader no longer has. Nothing is copied, because the leader has done that. */
  void followLeader(PlantSnapshot plant, Retention.Horizon leaders) throws IOException {
    long until = Math.min(leaders.leftBefore(), store.changes().heldFrom());
    Span first = store.reader().firstCycle(new Span(Times.BEGIN, until));
    if (first == null) {
      store.updateWatermarks(
          watermarks ->
              until > leaders.expired()
                  ? watermarks.expired(leaders.expired()).offloaded(until)
                  : watermarks.expired(until));
      return;
    }
    long horizon = cascades.releases(plant, archive.id(), until, until);
    List<ClosedCycle> files =
        store.expiry().closedCycles().stream()
            .takeWhile(file -> file.span().end() <= horizon && store.expiry().isWhole(file))
            .limit(MAX_CYCLES_PER_STEP)
            .toList();
    if (!files.isEmpty()) {
      store.expiry().expire(files, horizon, () -> {});
    }
  }

  /** Returns the leading files whose copies in the mirror have just been read and found sound. */
  private List<ClosedCycle> mirrored(List<ClosedCycle> files, long now) throws IOException {
    if (mirror == null) {
      return files;
    }
    int count = 0;
    long bytes = 0;
    while (count < files.size()
        && bytes < MIRROR_CHECK_BYTES
        && mirror.isReady(now)
        && mirror.copy(files.get(count), store, true, now)) {
      bytes += files.get(count++).bytes();
    }
    return files.subList(0, count);
  }

  private boolean expire(List<ClosedCycle> files, long horizon) throws IOException {
    ObjectNode details =
        JsonNodeFactory.instance
            .objectNode()
            .put("from", Times.format(files.get(0).span().start()))
            .put("to", Times.format(files.get(files.size() - 1).span().end()))
            .put("cycles", files.size())
            .put("samples", files.stream().mapToLong(ClosedCycle::samples).sum());
    boolean gone =
        store
            .expiry()
            .expire(
                files,
                horizon,
                () ->
                    audit.record(
                        "retention",
                        offload == null ? "cycles-deleted" : "cycles-offloaded",
                        archive.id(),
                        details));
    if (gone) {
      Stream.of(offload, mirror)
          .filter(Objects::nonNull)
          .forEach(copier -> files.forEach(requireNonNull(copier)::forget));
    }
    return gone;
  }
}
