package org.archivar.core.ingest;

import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Variable;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for which samples an archive takes. An instance judges one delivery, on one thread.
 *
 * <ol>
 *   <li>A computed archive takes no samples.
 *   <li>The variable must be a member of the archive.
 *   <li>The time must not have expired.
 *   <li>The time must not be more than {@code maxFuture} ahead.
 *   <li>The archive's {@code retention} must not delete the sample at once.
 *   <li>The archive's {@code maxFiles} must leave room for all cycles of the delivery.
 * </ol>
 *
 * <p>Rules 5 and 6 protect a sample that would leave no trace. So they do not apply if the archive
 * is offloaded, if aggregation archives take their figures from it, or while retention waits for a
 * jump of the clock to be confirmed.
 *
 * <p>Two routes differ. Kafka carries what a plant has already recorded, and nobody could act on a
 * refusal. So only rules 1 and 3 apply to it, and a new variable joins the archive. An import is
 * also refused the times that have dropped out of a ring. A push is not, because a client must be
 * able to repeat a push that was longer than the ring.
 */
public final class Admission {
  private final IngestRoute route;
  private final Archive archive;
  private final ArchiveStore store;
  private final long latest;

  /** Earlier times have expired or dropped out of the ring. */
  private long earliest;

  /** Null if rules 5 and 6 do not apply. */
  private final @Nullable RetentionWindow window;

  /** Filled when the first variable is asked for. */
  private final Map<String, Variable> members = new HashMap<>();

  /** Begins a delivery, and refuses a computed archive. */
  public Admission(IngestRoute route, IngestHost host, Archive archive) {
    requireRecordedArchive(route, archive);
    this.route = route;
    this.archive = archive;
    store = host.store(archive.id());
    long now = host.now();
    boolean alreadyRecorded = route == IngestRoute.KAFKA;
    // An import is stored in pieces. Without a pause, the first ones could expire before the last.
    boolean countsInFigures =
        store.changes().isTrackedForFigures()
            && (route != IngestRoute.IMPORT || host.retention().canPause(archive.id()));
    boolean expiresWithoutTrace =
        archive.retentionPolicy().offload() instanceof RetentionPolicy.Delete
            && !countsInFigures
            && host.retention().trustsClock();
    latest = alreadyRecorded ? Times.END : now + host.configuration().maxFuture().toMillis();
    long ringStart = route == IngestRoute.IMPORT ? host.ringStart(archive.id()) : Times.BEGIN;
    earliest = Math.max(store.watermarks().expired(), ringStart);
    window =
        expiresWithoutTrace && !alreadyRecorded ? new RetentionWindow(archive, store, now) : null;
  }

  /** Refuses a computed archive, for a caller that wants to know before it reads any sample. */
  public static void requireRecordedArchive(IngestRoute route, Archive archive) {
    archive
        .recording()
        .aggregation()
        .ifPresent(
            level -> {
              throw route.computedArchive(archive.id(), level.root());
            });
  }

  /**
   * Takes in what has expired since the delivery began. The store refuses such times in a push. But
   * it skips them silently in a revision or a merge, so their callers must check with this
   * knowledge.
   */
  public void updateExpiredTime() {
    earliest = Math.max(earliest, store.watermarks().expired());
  }

  public Archive archive() {
    return archive;
  }

  public ArchiveStore store() {
    return store;
  }

  /** Returns the archive's variable of this name, and refuses any other name. */
  public Variable requireMember(String name) {
    if (members.isEmpty()) {
      archive.variables().forEach(variable -> members.put(variable.name(), variable));
    }
    Variable member = members.get(name);
    if (member == null) {
      throw route.missingVariable(archive.id(), name);
    }
    return member;
  }

  /** Checks the time of a new sample, and counts its cycle for {@link #requireRoom}. */
  public void requireTime(long time) {
    requireTime(time, null);
  }

  /** Works as {@link #requireTime(long)}; a refusal may quote the time as the client wrote it. */
  void requireTime(long time, @Nullable String asWritten) {
    requireInHistory(time, asWritten);
    if (window != null) {
      window.requireKept(time);
    }
  }

  /**
   * Checks the time of a stored sample that is to be changed in place. Retention is not asked: as
   * long as the sample can be read, it can be corrected.
   */
  public void requireChangeable(long time) {
    requireInHistory(time, null);
  }

  private void requireInHistory(long time, @Nullable String asWritten) {
    if (time < earliest) {
      throw route.expiredTime(archive.id(), earliest);
    }
    if (time > latest) {
      throw route.futureTime(time, asWritten);
    }
  }

  /** Checks {@code maxFiles} for all times of the delivery. Call it after the last time. */
  public void requireRoom() {
    if (window != null) {
      window.requireRoom();
    }
  }
}
