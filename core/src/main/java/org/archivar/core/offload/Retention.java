package org.archivar.core.offload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.ingest.RetentionControl;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.History;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.tasks.FailureReporter;
import org.jspecify.annotations.Nullable;

/**
 * The retention, offload and mirror of all archives. Only {@link #clockJumped}, {@link
 * #trustsClock} and {@link Update#activate} may be called under the lock that recording needs. They
 * take no lock and touch no file.
 */
public final class Retention implements RetentionControl {
  /** How long {@link #runDue} works on one archive before it goes on to the next. */
  private static final long MILLIS_PER_ARCHIVE = 500;

  /**
   * How far an archive's retention has come. The nodes of a pair send this record to each other.
   *
   * @param expired the time before which the history is gone
   * @param leftBefore the time before which no cycle is on this node any more
   * @param owner the identity by which its targets know the archive, if it has one yet
   */
  public record Horizon(long expired, long leftBefore, @Nullable String owner) {}

  /** The retention of a new configuration, which is prepared but not yet at work. */
  @FunctionalInterface
  public interface Update {
    /** Call this only when snapshots of the plant show the new configuration. */
    void activate();
  }

  private final Cascades cascades;
  private final RetentionAudit audit;
  private final Predicate<String> appliesRetention;
  private final TimeSource time;
  private final FailureReporter failures;
  private final CopyTargets targets;
  private final ClockJumpHold clockJump;

  /** The archive of each open pause, under a key that only that pause knows. */
  private final Map<Object, String> pauses = new ConcurrentHashMap<>();

  private volatile Map<String, ArchiveRetention> archives = Map.of();

  /**
   * Reads whether a jump of the clock is still unconfirmed.
   *
   * @param folder the folder that holds the folders of all archives
   * @param appliesRetention whether this node does the work for an archive; in a pair only one does
   */
  public Retention(
      Path folder,
      Storage storage,
      Cascades cascades,
      SqlTargets databases,
      RetentionAudit audit,
      Predicate<String> appliesRetention,
      Function<String, History> histories,
      TimeSource time)
      throws IOException {
    this.cascades = cascades;
    this.audit = audit;
    this.appliesRetention = appliesRetention;
    this.time = time;
    failures = new FailureReporter(storage.events(), time);
    targets = new CopyTargets(folder, storage, databases, histories);
    clockJump = new ClockJumpHold(storage.disk(), folder);
  }

  /**
   * Tells each store of its SQL tier, which may write to its journal. An archive whose policy
   * changes has no retention from now until the update is activated. One thread at a time may
   * prepare and activate.
   */
  public Update prepare(Configuration configuration, Function<String, ArchiveStore> stores) {
    Map<String, ArchiveRetention> unchanged = new HashMap<>();
    for (Archive archive : configuration.archives().values()) {
      ArchiveRetention current = archives.get(archive.id());
      if (current != null && current.isFor(archive, stores.apply(archive.id()))) {
        unchanged.put(archive.id(), current);
      }
    }
    archives = unchanged;
    Map<String, ArchiveRetention> next = new HashMap<>(unchanged);
    for (Archive archive : configuration.archives().values()) {
      next.computeIfAbsent(archive.id(), id -> create(archive, stores.apply(id)));
    }
    return () -> archives = next;
  }

  private ArchiveRetention create(Archive archive, ArchiveStore store) {
    String id = archive.id();
    CopyTarget offload = targets.offload(id, archive.retentionPolicy().offload());
    store.expiry().offloadTo(offload instanceof SqlTarget database ? database : null);
    Path mirror = archive.retentionPolicy().copyTo();
    return new ArchiveRetention(
        archive,
        store,
        cascades,
        audit,
        () -> trustsClock() && !pauses.containsValue(id),
        offload == null ? null : targets.copier(id, "offload", offload),
        mirror == null ? null : targets.copier(id, "mirror", targets.folder(id, mirror)));
  }

  /**
   * Mirrors and deletes for a short while. Returns the archives that have cycles to offload, which
   * takes longer and is left to {@link #offload}.
   */
  public List<String> runDue(Supplier<PlantSnapshot> plant) throws IOException {
    saveClockJump();
    List<String> offloading = new ArrayList<>();
    archives.forEach(
        (id, archive) ->
            failures.isolate(
                id,
                "retention",
                () -> {
                  if (appliesRetention.test(id) && runDue(archive, plant)) {
                    offloading.add(id);
                  }
                }));
    return offloading;
  }

  private boolean runDue(ArchiveRetention archive, Supplier<PlantSnapshot> plant) {
    long deadline = time.elapsed() + MILLIS_PER_ARCHIVE;
    BooleanSupplier hasTime = () -> time.elapsed() < deadline;
    try {
      archive.mirror(time, hasTime);
      for (boolean more = archive.expires() && !archive.offloads(); more; ) {
        more = archive.step(plant.get()) >= 0 && hasTime.getAsBoolean();
      }
      return archive.offloads() && archive.backlog(plant.get(), 1) > 0;
    } catch (IOException | Refusal e) {
      // The store or the copier has raised an event, and the other archives must go on.
      return false;
    }
  }

  /** Counts the archive's cycles that wait to be offloaded. */
  public int backlog(PlantSnapshot plant, String archive) throws IOException {
    ArchiveRetention retention = archives.get(plant.configuration().archive(archive).id());
    return retention == null ? 0 : retention.backlog(plant, Integer.MAX_VALUE);
  }

  /** Offloads the next cycle. Returns the number of its samples; -1 if no cycle is due. */
  public long offload(PlantSnapshot plant, String archive) throws IOException {
    if (!appliesRetention.test(archive)) {
      return -1;
    }
    ArchiveRetention retention = archives.get(plant.configuration().archive(archive).id());
    return retention == null ? -1 : retention.step(plant);
  }

  @Override
  public boolean canPause(String archive) {
    return appliesRetention.test(archive);
  }

  @Override
  public Pause pause(String archive) {
    Object key = new Object();
    pauses.put(key, archive);
    return () -> pauses.remove(key);
  }

  public Horizon horizon(String archive) throws IOException {
    ArchiveRetention retention = archives.get(archive);
    return retention == null
        ? new Horizon(Times.BEGIN, Times.BEGIN, null)
        : retention.horizon(targets.identityOf(archive).existing());
  }

  /** Takes the partner's identity, so that the targets see both nodes of a pair as one owner. */
  public void adoptOwner(String archive, Horizon partners) throws IOException {
    if (partners.owner != null) {
      targets.identityOf(archive).adopt(partners.owner);
    }
  }

  /** Deletes on this node the cycles that the leader of the pair has deleted or offloaded. */
  public void followLeader(Supplier<PlantSnapshot> plant, String archive, Horizon leaders)
      throws IOException {
    ArchiveRetention retention = archives.get(archive);
    if (retention != null && leaders.leftBefore > Times.BEGIN) {
      retention.followLeader(plant.get(), leaders);
    }
  }

  /** Whether an offload or a mirror has ever been set up for the archive, a removed one too. */
  public boolean hasHadCopies(String archive) throws IOException {
    return targets.identityOf(archive).existing() != null;
  }

  @Override
  public boolean trustsClock() {
    return clockJump.unconfirmed() == null;
  }

  /** Stops all expiry until {@link #confirmJump} is called. */
  public void clockJumped(String description) {
    clockJump.begin(description);
  }

  /** Writes an unconfirmed jump to the disk, so that it outlasts a restart. */
  public void saveClockJump() throws IOException {
    clockJump.save();
  }

  /** Lets cycles expire again. If there was a jump, the listener first gets its description. */
  public void confirmJump(Consumer<String> listener) throws IOException {
    clockJump.confirm(listener);
  }

  /** Returns one entry for each archive, sorted by id. */
  public List<RetentionBlocker> blockers() {
    return archives.values().stream()
        .map(archive -> archive.blocker(trustsClock()))
        .sorted(Comparator.comparing(RetentionBlocker::archive))
        .toList();
  }

  /** Tells people why cycles stay that should expire. */
  public List<String> warnings() {
    String jump = clockJump.unconfirmed();
    boolean waiting =
        jump != null && archives.values().stream().anyMatch(ArchiveRetention::expires);
    return Stream.concat(
            waiting
                ? Stream.of(
                    "retention waits, since "
                        + jump
                        + "; if the time is right now, an engineer confirms that in the console or"
                        + " by POST /clock/confirm")
                : Stream.empty(),
            archives.values().stream().flatMap(ArchiveRetention::faults).sorted())
        .toList();
  }
}
