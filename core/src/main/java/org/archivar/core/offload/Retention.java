package org.archivar.core.offload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.query.History;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.RecordingHost;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The retention, offload and mirror of all archives. Nothing expires after a jump of the clock
 * until someone has confirmed it.
 */
public final class Retention {
  /** What each keeper needs. */
  record Setting(
      Storage storage,
      Cascades cascades,
      RecordingHost surroundings,
      BooleanSupplier clockIsTrusted) {}

  /**
   * How far an archive's retention has come, for the other node of a pair.
   *
   * @param leftBefore the time before which no cycle is here any more
   * @param owner the archive's identity with its targets, if it has one yet
   */
  public record Horizon(long expired, long leftBefore, @Nullable String owner) {}

  private final Setting setting;
  private final Cluster company;
  private final Path folder;
  private final Path jumpNote;
  private final Map<String, ArchiveIdentity> owners = new ConcurrentHashMap<>();
  private final TimeSource time;
  private final Function<String, History> histories;
  private volatile Map<String, ArchiveRetention> keepers = Map.of();
  private volatile @Nullable String jump;

  public Retention(
      Path folder,
      Storage storage,
      Cascades cascades,
      RecordingHost surroundings,
      Cluster company,
      Function<String, History> histories,
      TimeSource time)
      throws IOException {
    this.folder = folder;
    this.company = company;
    this.time = time;
    this.histories = histories;
    setting = new Setting(storage, cascades, surroundings, this::trustsClock);
    jumpNote = folder.resolve("clock-jump.txt");
    jump =
        storage.disk().exists(jumpNote)
            ? new String(storage.disk().readAll(jumpNote), UTF_8)
            : null;
  }

  public void follow(Configuration configuration, Function<String, ArchiveStore> stores) {
    Map<String, ArchiveRetention> next = new HashMap<>();
    configuration
        .archives()
        .forEach(
            (id, archive) -> {
              ArchiveStore store = stores.apply(id);
              ArchiveRetention keeper = keepers.get(id);
              if (keeper == null || !keeper.isFor(archive, store)) {
                CopyTarget target = target(archive);
                store.expiry().offloadTo(target instanceof SqlTarget database ? database : null);
                Path mirror = archive.keeping().copyTo();
                keeper =
                    new ArchiveRetention(
                        archive,
                        store,
                        setting,
                        target == null ? null : copier(id, "offload", target),
                        mirror == null ? null : copier(id, "mirror", files(id, mirror)));
              }
              next.put(id, keeper);
            });
    keepers = next;
  }

  private @Nullable CopyTarget target(Archive archive) {
    RetentionPolicy.Offload offload = archive.keeping().offload();
    if (offload instanceof RetentionPolicy.Sql sql) {
      return setting.surroundings.database(sql, archive.id());
    }
    if (offload instanceof RetentionPolicy.Lake lake) {
      return LakeTarget.of(
          lake,
          archive.id(),
          owner(archive.id()),
          setting.storage,
          () -> histories.apply(archive.id()));
    }
    if (offload instanceof RetentionPolicy.Format export) {
      return new FormatTarget(
          setting.storage.disk(),
          copyFolder(archive.id(), export.folder()),
          ExportFormat.named(export.format()),
          () -> histories.apply(archive.id()));
    }
    return offload instanceof RetentionPolicy.Files files
        ? files(archive.id(), files.folder())
        : null;
  }

  private Copier copier(String id, String what, CopyTarget target) {
    return new Copier(id, what, target, owner(id), setting.storage);
  }

  private CopyTarget files(String id, Path root) {
    return new FolderTarget(setting.storage.disk(), copyFolder(id, root));
  }

  private CopyFolder copyFolder(String id, Path root) {
    return new CopyFolder(
        setting.storage.disk(), root.resolve(id), id, owner(id), setting.storage.events());
  }

  private ArchiveIdentity owner(String id) {
    return owners.computeIfAbsent(
        id, any -> new ArchiveIdentity(setting.storage.disk(), folder.resolve(id)));
  }

  public Horizon horizon(String archive) throws IOException {
    ArchiveRetention keeper = keepers.get(archive);
    return keeper == null
        ? new Horizon(Times.BEGIN, Times.BEGIN, null)
        : keeper.horizon(owner(archive).existing());
  }

  /** The nodes of a pair are one owner to their targets. */
  public void adoptOwner(String archive, Horizon partners) throws IOException {
    if (partners.owner != null) {
      owner(archive).adopt(partners.owner);
    }
  }

  /** Lets go of what the leader has deleted or offloaded. */
  public void follow(Supplier<PlantSnapshot> plant, String archive, Horizon leaders)
      throws IOException {
    ArchiveRetention keeper = keepers.get(archive);
    if (keeper != null && leaders.leftBefore > Times.BEGIN) {
      keeper.follow(plant.get(), leaders);
    }
  }

  /** Whether an offload or a mirror has ever been set up for the archive, a removed one too. */
  public boolean hasHadCopies(String archive) throws IOException {
    return owner(archive).existing() != null;
  }

  /** Not while a jump is unconfirmed. */
  public boolean trustsClock() {
    return jump == null;
  }

  public void clockJumped(String how) {
    jump = how;
  }

  /** Makes an unconfirmed jump outlast a restart. */
  public synchronized void noteJump() throws IOException {
    String unconfirmed = jump;
    if (unconfirmed != null && !setting.storage.disk().exists(jumpNote)) {
      setting.storage.disk().writeAll(jumpNote, unconfirmed.getBytes(UTF_8));
    }
  }

  /** {@code audit} hears of the jump, if there is one. */
  public synchronized void confirmJump(Consumer<String> audit) throws IOException {
    String unconfirmed = jump;
    if (unconfirmed != null) {
      audit.accept(unconfirmed);
      setting.storage.disk().delete(jumpNote);
      jump = null;
    }
  }

  /**
   * Mirrors and deletes for a short while. Returns the archives that have cycles to offload, which
   * takes longer.
   */
  public List<String> tend(Supplier<PlantSnapshot> plant) throws IOException {
    noteJump();
    List<String> offloading = new ArrayList<>();
    keepers.forEach(
        (id, keeper) -> {
          if (company.keeps(id) && tend(keeper, plant)) {
            offloading.add(id);
          }
        });
    return offloading;
  }

  private boolean tend(ArchiveRetention keeper, Supplier<PlantSnapshot> plant) {
    long deadline = time.elapsed() + 500;
    try {
      BooleanSupplier hasTime = () -> time.elapsed() < deadline;
      keeper.mirror(time, hasTime);
      for (boolean more = keeper.expires() && !keeper.offloads(); more; ) {
        more = keeper.step(plant.get()) >= 0 && hasTime.getAsBoolean();
      }
      return keeper.offloads() && keeper.backlog(plant.get(), 1) > 0;
    } catch (IOException | Refusal e) {
      // The store or the copier has said so, and the other archives go on.
      return false;
    }
  }

  public int backlog(PlantSnapshot present, String archive) throws IOException {
    return keeper(present, archive).backlog(present, Integer.MAX_VALUE);
  }

  /** Offloads the next cycle. Returns its samples; -1 if none is due. */
  public long offload(PlantSnapshot present, String archive) throws IOException {
    return company.keeps(archive) ? keeper(present, archive).step(present) : -1;
  }

  private ArchiveRetention keeper(PlantSnapshot present, String archive) {
    return requireNonNull(keepers.get(present.configuration().archive(archive).id()));
  }

  /** One for each archive. */
  public List<RetentionBlocker> holdups() {
    return keepers.values().stream()
        .map(ArchiveRetention::holdup)
        .sorted(Comparator.comparing(RetentionBlocker::archive))
        .toList();
  }

  /** Why cycles are staying that should go. */
  public List<String> warnings() {
    String unconfirmed = jump;
    boolean waiting =
        unconfirmed != null && keepers.values().stream().anyMatch(ArchiveRetention::expires);
    return Stream.concat(
            waiting
                ? Stream.of(
                    "retention waits, since "
                        + unconfirmed
                        + "; if the time is right now, an engineer confirms that in the console or"
                        + " by POST /clock/confirm")
                : Stream.empty(),
            keepers.values().stream().flatMap(ArchiveRetention::faults).sorted())
        .toList();
  }
}
