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
import org.archivar.core.model.Archive;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/** Applies one archive's retention, offload and mirror, a cycle at a time. */
final class ArchiveRetention {
  private static final int DELETED_AT_ONCE = 200;

  /** Their copies in the mirror are read first, while other archives wait. */
  private static final long CHECKED_AT_ONCE_BYTES = 8 << 20;

  private final Archive archive;
  private final RetentionPolicy keeping;
  private final ArchiveStore store;
  private final Retention.Setting setting;
  private final @Nullable Copier offload;
  private final @Nullable Copier mirror;
  private final ReentrantLock working = new ReentrantLock();

  ArchiveRetention(
      Archive archive,
      ArchiveStore store,
      Retention.Setting setting,
      @Nullable Copier offload,
      @Nullable Copier mirror) {
    this.archive = archive;
    this.store = store;
    this.setting = setting;
    this.offload = offload;
    this.mirror = mirror;
    keeping = archive.keeping();
  }

  boolean isFor(Archive other, ArchiveStore itsStore) {
    return keeping.equals(other.keeping())
        && archive.zone().equals(other.zone())
        && store.equals(itsStore);
  }

  boolean expires() {
    return keeping.expires();
  }

  boolean offloads() {
    return offload != null;
  }

  RetentionBlocker holdup() {
    return new RetentionBlocker(
        archive.id(),
        offload != null && offload.faults().findAny().isPresent(),
        mirror != null && mirror.faults().findAny().isPresent(),
        expires() && !setting.clockIsTrusted().getAsBoolean());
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
    List<ClosedCycle> files = store.expiry().filed();
    copier.patrol(files, time.now());
    for (ClosedCycle file : files) {
      if (copier.lacks(file) && !copier.rests(file, time.now())) {
        if (!hasTime.getAsBoolean() || !copier.isReady(time.now())) {
          return;
        }
        copier.copy(file, store, false, time.now());
      }
    }
  }

  /**
   * What is to be done now, oldest first: cycles that expire, up to the horizon, and then those
   * that are only to be copied.
   */
  private record Due(List<ClosedCycle> expiring, long horizon, List<ClosedCycle> copied) {}

  /** At most so many of each. */
  private Due due(PlantSnapshot present, int most) throws IOException {
    List<ClosedCycle> files =
        keeping.expires() || keeping.atClose() ? store.expiry().filed() : List.of();
    long wanted =
        keeping.expires() && setting.clockIsTrusted().getAsBoolean()
            ? expiredUntil(files, present.now())
            : Times.BEGIN;
    long horizon =
        wanted == Times.BEGIN
            ? wanted
            : setting
                .cascades()
                .releases(present, archive.id(), wanted, emptyUntil(wanted, present.now()));
    long held = store.unsent().heldFrom();
    // The mirror must have a cycle before it goes.
    List<ClosedCycle> expiring =
        files.stream()
            .takeWhile(
                file ->
                    file.span().end() <= Math.min(Math.min(wanted, horizon), held)
                        && store.expiry().isWhole(file)
                        && (mirror == null || !mirror.lacks(file))
                        && (offload == null || !offload.rests(file, present.now())))
            .limit(most)
            .toList();
    return new Due(
        expiring,
        Math.min(horizon, held),
        files.stream()
            .skip(expiring.size())
            .filter(
                file ->
                    keeping.atClose()
                        && requireNonNull(offload).lacks(file)
                        && !offload.rests(file, present.now())
                        && store.expiry().isWhole(file))
            .limit(expiring.size() < most ? most : 0)
            .toList());
  }

  /** The time between two cycles may go with the earlier, if an interval of figures ends in it. */
  private long emptyUntil(long end, long now) {
    Span next = store.firstCycle(new Span(end, Times.END));
    return Math.max(
        end,
        Math.min(
            next == null ? now : Math.min(now, next.start()),
            keeping.retention() == null ? Times.END : keeping.tooOld(now, archive.zone())));
  }

  /** The end of the newest cycle that a limit leaves no room for. */
  private long expiredUntil(List<ClosedCycle> files, long now) {
    long tooOld = keeping.tooOld(now, archive.zone());
    long bytes = keeping.maxBytes() == 0 ? 0 : files.stream().mapToLong(ClosedCycle::bytes).sum();
    long until = Times.BEGIN;
    for (int i = 0; i < files.size(); i++) {
      ClosedCycle file = files.get(i);
      if (file.span().end() > tooOld
          && (keeping.maxFiles() == 0 || files.size() - i <= keeping.maxFiles())
          && bytes <= keeping.maxBytes()) {
        break;
      }
      // One that was closed by hand may reach into the future, where samples are still to come.
      until = file.span().end() <= now ? file.span().end() : until;
      bytes -= file.bytes();
    }
    return until;
  }

  /**
   * How many cycles are waiting, counted up to about {@code most}; none while the target is away.
   */
  int backlog(PlantSnapshot present, int most) throws IOException {
    Due due = due(present, most);
    int waiting = due.expiring.size() + due.copied.size();
    return waiting == 0 || (offload != null && !offload.isReady(present.now())) ? 0 : waiting;
  }

  /** Returns how many samples it has dealt with; -1 if there was nothing that it could do. */
  long step(PlantSnapshot present) throws IOException {
    working.lock();
    try {
      Due due = due(present, offload == null ? DELETED_AT_ONCE : 1);
      List<ClosedCycle> files = due.expiring.isEmpty() ? due.copied : due.expiring;
      boolean last = !due.expiring.isEmpty();
      if (files.isEmpty()) {
        return -1;
      }
      if (offload != null && !offload.copy(files.get(0), store, last, present.now())) {
        // It rests now, and the next step goes to another.
        return 0;
      }
      files = last ? mirrored(files, present.now()) : files;
      return !last || (!files.isEmpty() && expire(files, due.horizon))
          ? files.stream().mapToLong(ClosedCycle::samples).sum()
          : -1;
    } finally {
      working.unlock();
    }
  }

  Retention.Horizon horizon(@Nullable String owner) {
    Watermarks ledger = store.ledger();
    Span first = store.firstCycle(Span.ALL);
    return new Retention.Horizon(
        ledger.expired(),
        Math.min(
            ledger.leftBefore(),
            first == null ? Times.END : Math.max(ledger.expired(), first.start())),
        owner);
  }

  /** It copies nothing: the leader has. */
  void follow(PlantSnapshot present, Retention.Horizon leaders) throws IOException {
    long until = Math.min(leaders.leftBefore(), store.unsent().heldFrom());
    Span first = store.firstCycle(new Span(Times.BEGIN, until));
    if (first == null) {
      store.note(
          ledger ->
              until > leaders.expired()
                  ? ledger.expired(leaders.expired()).offloaded(until)
                  : ledger.expired(until));
      return;
    }
    long horizon = setting.cascades().releases(present, archive.id(), until, until);
    List<ClosedCycle> files =
        store.expiry().filed().stream()
            .takeWhile(file -> file.span().end() <= horizon && store.expiry().isWhole(file))
            .limit(DELETED_AT_ONCE)
            .toList();
    if (!files.isEmpty()) {
      store.expiry().expire(files, horizon, () -> {});
    }
  }

  /** The first of the files, as far as the mirror is seen to have them sound right now. */
  private List<ClosedCycle> mirrored(List<ClosedCycle> files, long now) throws IOException {
    if (mirror == null) {
      return files;
    }
    int count = 0;
    long bytes = 0;
    while (count < files.size()
        && bytes < CHECKED_AT_ONCE_BYTES
        && mirror.isReady(now)
        && mirror.copy(files.get(count), store, true, now)) {
      bytes += files.get(count++).bytes();
    }
    return files.subList(0, count);
  }

  private boolean expire(List<ClosedCycle> files, long horizon) throws IOException {
    ObjectNode record =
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
                    setting
                        .surroundings()
                        .audit(
                            "retention",
                            offload == null ? "cycles-deleted" : "cycles-offloaded",
                            archive.id(),
                            record));
    if (gone) {
      Stream.of(offload, mirror)
          .filter(Objects::nonNull)
          .forEach(copier -> files.forEach(requireNonNull(copier)::forget));
    }
    return gone;
  }
}
