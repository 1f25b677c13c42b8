package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.archivar.core.backup.Backup;
import org.archivar.core.backup.UnstoredSamples;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.Cluster;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.InternalValue;
import org.archivar.ejb.catalogue.Operation;
import org.archivar.ejb.catalogue.Sharing;
import org.archivar.ejb.catalogue.StoredConfiguration;
import org.archivar.ejb.catalogue.Topic;
import org.jspecify.annotations.Nullable;

/**
 * The one historian of this server, with the configuration and run state that the catalogue keeps
 * for it.
 */
@ApplicationScoped
public class Plant {
  /** The part of the heap that samples not yet in files may take. */
  private static final int HEAP_SHARE = 8;

  public static final TimeSource SYSTEM_TIME =
      new TimeSource() {
        @Override
        public long now() {
          return System.currentTimeMillis();
        }

        @Override
        public long elapsed() {
          return System.nanoTime() / 1_000_000;
        }
      };

  @Inject private Catalogue catalogue;
  @Inject private EventLog events;
  @Inject private Plcs plcs;
  @Inject private Switchboard switchboard;
  @Inject private Errands errands;

  private final ReentrantLock configuring = new ReentrantLock();

  private @Nullable RunState runs;
  private volatile long revision;
  private volatile Cluster company = Cluster.NONE;
  private volatile boolean closing;
  private volatile @Nullable Historian historian;
  private volatile ConfigDocument document = ConfigDocument.initial(ZoneId.systemDefault());

  void open(Function<Storage, Cluster> companion) throws IOException {
    plcs.open();
    new UnstoredSamples(DataFolder.root()).rescueFrom(RejectedBlocks.folder());
    Files.createDirectories(DataFolder.archives().resolveSibling("read-back"));
    catalogue.write(
        manager -> {
          StoredConfiguration row = manager.find(StoredConfiguration.class, StoredConfiguration.ID);
          if (row == null) {
            manager.persist(new StoredConfiguration(document));
          } else {
            document = row.document();
          }
          revision = revisionIn(manager);
        });
    Storage storage =
        new Storage(
            LocalDisk.forSharedFiles(), events, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    company = companion.apply(storage);
    RunState stored = new RunState(catalogue);
    runs = stored;
    historian =
        new Historian(
            DataFolder.archives(),
            storage,
            SYSTEM_TIME,
            errands,
            company,
            document.configuration(),
            new Historian.Memory(stored.saved(), storedValues()));
    stored.noteBoot(historian().states());
    saveRuns();
  }

  private long revisionIn(EntityManager manager) {
    return catalogue.node().isEmpty()
        ? 0
        : requireNonNull(Sharing.revisions(manager).get(Topic.CONFIGURATION));
  }

  private Map<String, Sample> storedValues() {
    return catalogue.all(InternalValue.class).stream()
        .filter(
            value ->
                !value.isSimulated()
                    && value.fits(document.configuration().variables().get(value.name())))
        .collect(Collectors.toMap(InternalValue::name, InternalValue::sample));
  }

  /** False on the node of a pair that does not hold the lease. */
  public boolean leads() {
    return company.leads();
  }

  void requireLead() {
    if (!leads()) {
      throw Refusal.conflict(
          "the node " + catalogue.node() + " does not lead, and only the leader writes to PLCs");
    }
  }

  /**
   * Takes over a configuration that the other node of a pair has saved. Returns false if that must
   * wait, as during a backup.
   */
  public boolean followConfiguration() throws IOException {
    if (catalogue.read(this::revisionIn) == revision) {
      return true;
    }
    if (!configuring.tryLock()) {
      return false;
    }
    try {
      long latest = catalogue.read(this::revisionIn);
      if (latest != revision) {
        ConfigDocument next =
            catalogue
                .find(StoredConfiguration.class, StoredConfiguration.ID)
                .orElseThrow()
                .document();
        apply(
                null,
                next,
                () -> {
                  document = next;
                  revision = latest;
                })
            .close();
      }
      return true;
    } finally {
      configuring.unlock();
    }
  }

  /** Hands over how the runs have changed in the catalogue since this node last looked. */
  public synchronized void followRuns(BiConsumer<Map<String, Long>, Map<String, Long>> follower) {
    runs().follow(document.configuration().archives().keySet(), follower);
  }

  private RunState runs() {
    return requireNonNull(runs);
  }

  public synchronized void followConnections() {
    switchboard.follow(historian());
  }

  /** Takes over the values that the other node of a pair has set. */
  public synchronized void followValues() {
    Map<String, Sample> changed = new HashMap<>(storedValues());
    changed
        .entrySet()
        .removeIf(value -> value.getValue().equals(historian().current(value.getKey())));
    historian().set(changed);
  }

  /** Connects to the PLCs. From here on values arrive. */
  void connect() {
    switchboard.follow(historian());
    errands.open();
  }

  /** False once the server has begun to shut down. */
  public boolean isOpen() {
    return !closing;
  }

  void close() throws IOException {
    closing = true;
    errands.close();
    if (historian != null) {
      historian.close();
    }
  }

  public Historian historian() {
    return requireNonNull(historian, "the server is still starting");
  }

  public ConfigDocument document() {
    return document;
  }

  /**
   * Writes a backup while recording goes on. Archives can be started and stopped meanwhile, but not
   * configured.
   */
  public void backUp(OutputStream out) throws IOException {
    configuring.lock();
    try {
      Backup backup = new Backup(out);
      catalogue.backUp(backup);
      backup.addFolder(DataFolder.certificates());
      new UnstoredSamples(DataFolder.root()).backUp(backup);
      historian().backUp(backup);
      backup.finish();
    } finally {
      configuring.unlock();
    }
  }

  /** Makes the edit to the configuration, all or nothing, and returns what it changes. */
  public List<ConfigDocument.Change> reconfigure(
      String actor, BiFunction<ConfigDocument, DriverRules, ConfigDocument> edit, boolean dryRun) {
    configuring.lock();
    try {
      while (true) {
        if (!catalogue.node().isEmpty()) {
          followConfiguration();
        }
        ConfigDocument before = document;
        ConfigDocument next = plcs.withRules(rules -> edit.apply(before, rules));
        List<ConfigDocument.Change> changes = next.changesSince(before);
        try {
          if (!dryRun && !changes.isEmpty()) {
            apply(actor, next, () -> save(actor, next, changes)).close();
          }
          return changes;
        } catch (Overtaken byPartner) {
          // The edit is made again, to what the other node has saved.
        }
      }
    } catch (IOException e) {
      throw new Refusal(
          e instanceof FileSystemException ? Refusal.Reason.INVALID : Refusal.Reason.STORAGE,
          "the folder of an archive cannot be used: "
              + e.getMessage()
              + (e instanceof AccessDeniedException ? ": no permission" : ""));
    } finally {
      configuring.unlock();
    }
  }

  private static final class Overtaken extends Refusal {
    private static final long serialVersionUID = 1L;

    Overtaken() {
      super(Reason.CONFLICT, "the other node has just changed the configuration");
    }
  }

  /** There is no actor where the other node of a pair has made the change, and audited it. */
  private synchronized Closeable apply(@Nullable String actor, ConfigDocument next, Runnable commit)
      throws IOException {
    List<ArchiveState> before = historian().states();
    Closeable removed = historian().configure(next.configuration(), commit);
    if (actor != null) {
      runs().noteConfiguration(actor, before, historian().states());
    }
    switchboard.follow(historian());
    saveRuns();
    return removed;
  }

  /** In a pair, only the leader's count. */
  public synchronized void saveRuns() {
    runs().save(leads() ? historian().states() : null);
  }

  /** Makes up for the starts and stops that the catalogue has missed. */
  synchronized void catchUp() {
    if (runs().hasUnsaved()) {
      saveRuns();
    }
  }

  private void save(String actor, ConfigDocument next, List<ConfigDocument.Change> changes) {
    long saved = catalogue.node().isEmpty() ? 0 : revision + 1;
    catalogue.write(
        manager -> {
          if (revisionIn(manager) != saved) {
            throw new Overtaken();
          }
          manager.merge(new StoredConfiguration(next));
          InternalValue.follow(manager, next.configuration());
          Operation.follow(manager, next.configuration());
          AuditEntry.append(
              manager,
              changes.stream()
                  .map(
                      change ->
                          new AuditEntry(
                              actor,
                              change.kind() + "-" + change.action(),
                              change.name(),
                              change.before(),
                              change.after()))
                  .toList());
        },
        Topic.CONFIGURATION);
    document = next;
    revision = saved;
  }

  /**
   * Starts or stops an archive and returns when that is durable. The command tells whether it
   * changed anything.
   */
  synchronized ArchiveState switchArchive(
      String actor, boolean start, String id, Predicate<Historian> command) {
    Historian running = historian();
    Lot lotBefore = running.state(id).lot();
    boolean changed = command.test(running);
    ArchiveState state = running.state(id);
    // The journal first: a run in the catalogue must never be without its lot.
    running.flush();
    if (changed) {
      runs().note(actor, start, id, lotBefore, state.lot());
    }
    // Also when nothing changed: this may be the retry of a call that the disk had failed.
    try {
      saveRuns();
    } catch (Refusal refusal) {
      throw refusal.at(
          "archive "
              + id
              + " is "
              + (state.isRunning() ? "running" : "stopped")
              + ", but that is not yet saved");
    }
    return state;
  }

  /** Gives a connection a command, and returns when that is durable. */
  public synchronized void command(String actor, String connection, Operation.Command command) {
    switchboard.note(actor, historian().configuration().connection(connection), command);
    switchboard.follow(historian());
  }

  /** Sets internal variables. They keep the values across restarts. */
  public synchronized void set(Map<Variable, Value> values) {
    Historian running = historian();
    if (values.keySet().stream()
        .anyMatch(
            variable -> !variable.recordsLike(running.configuration().variable(variable.name())))) {
      throw Refusal.conflict("the configuration has just changed; repeat the request");
    }
    long now = System.currentTimeMillis();
    List<InternalValue> rows =
        values.entrySet().stream()
            .map(entry -> new InternalValue(entry.getKey(), now, entry.getValue()))
            .toList();
    catalogue.write(manager -> rows.forEach(manager::merge), Topic.VALUES);
    running.set(
        rows.stream().collect(Collectors.toMap(InternalValue::name, InternalValue::sample)));
  }
}
