package org.archivar.core.engine;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.ingest.Push;
import org.archivar.core.live.Moments;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.offload.Lifetime;
import org.archivar.core.offload.Retention;
import org.archivar.core.query.Histories;
import org.archivar.core.query.History;
import org.archivar.core.query.MemoryBudget;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Warning;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.recording.RecordingHost;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * All archives of a project and the process image that feeds them. One lock orders live values,
 * ticks and commands; waiting for the disk happens outside it. Its owner supplies time and threads:
 * it calls {@link #wake} and {@link #flush} often, and the two kinds of housekeeping every second
 * or so.
 */
public final class Historian implements Histories, Closeable {
  private static final long WAIT_FOR_FIGURES = 3_000;

  private final Cluster company;
  private final Stores stores;
  private final RecorderContext workplace;
  private final ClockWatch clock;
  private final TimeSource time;
  private final ProcessImage image = new ProcessImage();
  private final Object configuring = new Object();
  private final Rings rings = new Rings();
  private final MemoryBudget allowance = new MemoryBudget();
  private final Cascades cascades;
  private final Retention retention;
  private final Storage storage;
  private final Path readBack;
  private volatile Map<String, Recorder> recorders = Map.of();
  private volatile Configuration configuration;
  private boolean closed;

  /**
   * What the catalogue has kept of the time before the server went down.
   *
   * @param runs when the run began, for each archive that was running
   * @param values the values of internal variables
   */
  public record Memory(Map<String, Long> runs, Map<String, Sample> values) {}

  /** Opens the archives in the folder. */
  public Historian(
      Path folder,
      Storage storage,
      TimeSource time,
      RecordingHost surroundings,
      Cluster company,
      Configuration configuration,
      Memory memory)
      throws IOException {
    this.company = company;
    this.stores = new Stores(folder, storage);
    this.time = time;
    this.configuration = configuration;
    workplace = new RecorderContext(image, storage.events(), surroundings, this::inTurn);
    Map<String, ArchiveStore> opened = stores.open(configuration, Map.of(), false, () -> {});
    clock = new ClockWatch(time);
    cascades = new Cascades(storage.events(), time);
    cascades.trust(opened.values());
    retention =
        new Retention(folder, storage, cascades, surroundings, company, this::history, time);
    this.storage = storage;
    readBack = folder.resolveSibling("read-back");
    image.configure(configuration.variables().values(), clock.now());
    image.update(bySlot(memory.values()));
    apply(configuration, opened, memory.runs(), company.startsArchives(), clock.now());
  }

  @Override
  public Configuration configuration() {
    return configuration;
  }

  /**
   * Applies a configuration while recording goes on. Archives that it leaves as they are notice
   * nothing.
   *
   * @param commit runs once nothing else can fail; if it throws, nothing changes
   * @return closes the removed archives, which may have to wait for a long merge
   */
  public Closeable configure(Configuration next, Runnable commit) throws IOException {
    synchronized (configuring) {
      Map<String, ArchiveStore> opened = stores.open(next, recorders, true, commit::run);
      List<Recorder> removed =
          recorders.values().stream()
              .filter(
                  recorder -> !Stores.fits(recorder, next.archives().get(recorder.archive().id())))
              .toList();
      inTurn(
          now -> {
            // An archive that moves between disk and memory goes on running.
            List<String> running =
                removed.stream()
                    .filter(Recorder::isRunning)
                    .map(recorder -> recorder.archive().id())
                    .toList();
            removed.forEach(recorder -> recorder.retire(now));
            recorders.forEach(
                (id, recorder) ->
                    recorder.prepareFor(next.archives().getOrDefault(id, recorder.archive()), now));
            image.configure(next.variables().values(), now);
            apply(next, opened, Map.of(), true, now);
            running.stream()
                .map(recorders::get)
                .filter(moved -> moved != null && !moved.isRunning())
                .forEach(moved -> requireNonNull(moved).start(null, Map.of(), now));
          });
      flush();
      return () -> {
        for (Recorder recorder : removed) {
          company.dismiss(recorder);
          recorder.store().fileIfQuick(time.now());
          recorder.store().close();
        }
      };
    }
  }

  private void apply(
      Configuration next,
      Map<String, ArchiveStore> opened,
      Map<String, Long> runs,
      boolean autoStart,
      long now) {
    Set<String> roots =
        next.archives().values().stream()
            .flatMap(
                archive ->
                    archive.recording() instanceof Recording.Aggregation level
                        ? Stream.of(level.root())
                        : Stream.empty())
            .collect(Collectors.toSet());
    recorders.forEach((id, recorder) -> recorder.store().watch(roots.contains(id)));
    opened.forEach((id, store) -> store.watch(roots.contains(id)));
    Map<String, Recorder> all = new LinkedHashMap<>();
    for (Archive archive : next.archives().values()) {
      Recorder recorder = opened.containsKey(archive.id()) ? null : recorders.get(archive.id());
      boolean turnsAuto =
          autoStart && archive.autoStart() && (recorder == null || !recorder.archive().autoStart());
      if (recorder == null) {
        recorder =
            company.enlist(
                next.project(),
                archive,
                requireNonNull(opened.get(archive.id())),
                workplace,
                runs.get(archive.id()),
                now);
      } else {
        recorder.reconfigure(next.project(), archive, now);
      }
      if (turnsAuto && !recorder.isRunning()) {
        recorder.start(null, Map.of(), now);
      }
      all.put(archive.id(), recorder);
    }
    retention.follow(next, id -> requireNonNull(all.get(id)).store());
    recorders = all;
    configuration = next;
  }

  /** Does the work after all that has fallen due, and before anything that arrives later. */
  public synchronized void inTurn(LongConsumer work) {
    if (closed) {
      throw Refusal.conflict("the server is shutting down");
    }
    work.accept(advance());
  }

  /** The key of the variable in batches of live values. */
  public synchronized int slot(String variable) {
    return image.slot(variable);
  }

  /** Takes live values, keyed by slot. */
  public void deliver(SampleBatch live) {
    synchronized (this) {
      if (closed) {
        return;
      }
      long now = advance();
      SampleBatch values = image.scaled(clock.withoutStampsFromBeforeAJump(live));
      List<Recorder> particular =
          recorders.values().stream().filter(Recorder::needsMoments).toList();
      for (SampleBatch moment : particular.isEmpty() ? List.of(values) : Moments.of(values)) {
        image.update(moment);
        particular.forEach(recorder -> recorder.observe(moment, now));
      }
      recorders.values().stream()
          .filter(recorder -> !recorder.needsMoments())
          .forEach(recorder -> recorder.observe(values, now));
    }
    if (configuration.flushInterval().isZero()) {
      flush();
    }
  }

  /** A poll of the connection has been delivered. */
  public synchronized void polled(String connection) {
    if (!closed) {
      inTurn(now -> recorders.values().forEach(recorder -> recorder.polled(connection, now)));
    }
  }

  /** Sets internal variables, and returns when the samples that this causes are on the disk. */
  public void set(Map<String, Sample> values) {
    deliver(bySlot(values));
    flush();
  }

  private synchronized SampleBatch bySlot(Map<String, Sample> values) {
    SampleBatch batch = new SampleBatch(values.size());
    values.forEach((name, sample) -> batch.add(image.slot(name), sample));
    return batch;
  }

  public synchronized Sample current(String variable) {
    return image.current(image.slot(configuration.variable(variable).name()));
  }

  /** Takes the ticks that have fallen due. */
  public synchronized void wake() {
    if (!closed) {
      advance();
    }
  }

  private long advance() {
    clock
        .read()
        .ifPresent(
            jump -> {
              workplace
                  .events()
                  .raise(Events.Severity.WARNING, "clock-jump", "server", jump.toString());
              company.follow(jump);
              recorders.values().forEach(recorder -> recorder.follow(jump));
              if (jump.to() > jump.from()) {
                retention.clockJumped(jump.toString());
              }
            });
    long now = clock.now();
    company.advance(now);
    recorders.values().forEach(recorder -> recorder.advance(now));
    return now;
  }

  public void flush() {
    recorders.values().forEach(Recorder::flush);
  }

  /** Writes cycles that are over to their files. */
  public void checkpoint() {
    recorders.values().forEach(recorder -> recorder.store().checkpointIfDue(time.now()));
  }

  /** Merges large cycles, which may take long, and deletes what has dropped out of rings. */
  public void merge() {
    for (Recorder recorder : recorders.values()) {
      recorder.store().mergeIfDue(time.now());
      rings.trim(recorder);
    }
  }

  /**
   * Writes the figures of aggregation archives that are due, for about so many milliseconds at
   * most. Returns whether it is done.
   */
  public boolean aggregate(long millis) throws IOException {
    return cascades.catchUp(this::snapshot, null, millis);
  }

  /**
   * Computes the figures of an aggregation archive in the span again, and returns when they are
   * durable.
   */
  public void recompute(String id, Span span) throws IOException {
    cascades.recompute(this::snapshot, id, span);
  }

  public Retention retention() {
    return retention;
  }

  /** Returns whether the archive was stopped before. */
  public boolean start(String id, @Nullable String lot, Map<String, String> attributes) {

    return command(
        id,
        recorder -> !recorder.isRunning(),
        (recorder, now) -> recorder.start(lot, attributes, now));
  }

  /** Returns whether the archive was running before. */
  public boolean stop(String id) {
    if (configuration.archive(id).recording() instanceof Recording.Aggregation level) {
      throw Refusal.conflict(
          "archive " + id + " only follows its source; stop archive " + level.root());
    }
    return command(id, Recorder::isRunning, Recorder::stop);
  }

  public void rollover(String id) {
    command(id, recorder -> true, Recorder::rollover);
  }

  public void setLotAttributes(String id, Map<String, String> attributes) {
    command(id, recorder -> true, (recorder, now) -> recorder.setLotAttributes(attributes, now));
  }

  public void sample(String id) {
    command(id, recorder -> true, Recorder::sample);
  }

  private synchronized boolean command(
      String id, Predicate<Recorder> applies, ObjLongConsumer<Recorder> command) {
    Recorder recorder = recorder(id);
    long now = advance();
    if (!applies.test(recorder)) {
      return false;
    }
    command.accept(recorder, now);
    return true;
  }

  /** Returns when the archive's commands and samples so far are on the disk. */
  public void confirm(String id) {
    recorder(id).store().confirm();
  }

  /**
   * Returns when the samples so far of the variables in the slots are on the disk. The late ones,
   * keyed by slot, join the archives that record changes, as pushed ones would.
   */
  public void confirm(SampleBatch late, int[] slots) {
    if (!company.leads()) {
      throw Refusal.conflict("only the leader of a pair confirms to a PLC");
    }
    Map<ArchiveStore, SampleBatch> concerned = new HashMap<>();
    inTurn(
        now ->
            recorders.values().stream()
                .filter(recorder -> IntStream.of(slots).anyMatch(recorder::records))
                .forEach(
                    recorder ->
                        concerned.put(recorder.store(), recorder.shareOf(image.scaled(late)))));
    concerned.forEach(ArchiveStore::push);
  }

  /**
   * Gives the cycles that a command has closed their files, unless that would keep the caller
   * waiting.
   */
  public void fileClosed(String id) {
    recorder(id).store().fileIfQuick(time.now());
  }

  public synchronized ArchiveState state(String id) {
    Recorder recorder = recorder(id);
    return new ArchiveState(
        recorder.archive(),
        recorder.isRunning() ? recorder.since() : null,
        recorder.store().lotBook().running(),
        recorder.store().fault().orElse(null));
  }

  public synchronized List<ArchiveState> states() {
    return recorders.keySet().stream().map(this::state).toList();
  }

  public synchronized List<ArchiveLoad> loads() {
    return states().stream().map(state -> recorder(state.archive().id()).load(state)).toList();
  }

  public Push push(String id) {
    Archive archive = configuration.archive(id);
    ArchiveStore store = recorder(id).store();
    long now = time.now();
    // A late sample must still count in figures, and a wrong clock must cost none.
    boolean expires = retention.trustsClock() && !store.isWatched();
    return new Push(
        archive,
        store,
        now + configuration.maxFuture().toMillis(),
        new Lifetime(archive, store, now, expires));
  }

  /** The plant now, with every tick taken. */
  @Override
  public synchronized PlantSnapshot snapshot() {
    wake();
    return new EngineSnapshot(
        configuration,
        clock.now(),
        recorders,
        recorders.values().stream()
            .collect(Collectors.toMap(recorder -> recorder.archive().id(), Recorder::since)),
        this::current,
        rings,
        storage,
        readBack);
  }

  /** The archive's history. Figures are first brought up to date, unless that takes long. */
  @Override
  public History history(String id) {
    boolean pending;
    try {
      pending =
          configuration.archive(id).recording() instanceof Recording.Aggregation level
              && !cascades.catchUp(this::snapshot, level.root(), WAIT_FOR_FIGURES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    PlantSnapshot present = snapshot();
    return new History(
        present,
        present.configuration().archive(id),
        allowance,
        pending
            ? List.of(
                new Warning(
                    "pending",
                    "figures are still to be computed; ask again soon, or see the event log"))
            : List.of());
  }

  /** The ids of all archives that have a folder, the removed ones too. */
  public List<String> idsOnDisk() throws IOException {
    return stores.onDisk();
  }

  /**
   * Adds every archive to the backup, the removed ones too. The configuration cannot change
   * meanwhile.
   */
  public void backUp(Backup backup) throws IOException {
    synchronized (configuring) {
      wake();
      stores.backUp(backup, recorders);
    }
  }

  /**
   * Deletes for good the history of a removed archive, or of a variable that has left the archive.
   *
   * @param audit runs once the purge is known to be allowed, and before anything is deleted
   * @return a warning, if there may be copies that it does not reach
   */
  public Optional<String> purge(String id, @Nullable String variable, Runnable audit)
      throws IOException {
    synchronized (configuring) {
      stores.purge(id, recorders.get(id), variable, audit);
    }
    if (!retention.hasHadCopies(id)) {
      return Optional.empty();
    }
    String warning =
        "the purge does not reach what archive "
            + id
            + " has only in its SQL tables, offload folder or mirror; delete "
            + (variable == null ? "it" : Refusal.quote(variable))
            + " there too";
    storage.events().raise(Events.Severity.WARNING, "purge-incomplete", id, warning);
    return Optional.of(warning);
  }

  private Recorder recorder(String id) {
    Recorder recorder = recorders.get(configuration.archive(id).id());
    if (recorder == null) {
      throw Refusal.unknown("archive " + id + " has just been removed");
    }
    return recorder;
  }

  /** Marks the coming downtime. Runs and lots stay open, to go on after the restart. */
  @Override
  public void close() throws IOException {
    synchronized (this) {
      long now = advance();
      closed = true;
      recorders.values().stream()
          .filter(Recorder::isRunning)
          .forEach(recorder -> recorder.shutDown(now));
      recorders.values().forEach(Recorder::abandonActions);
    }
    flush();
    for (Recorder recorder : recorders.values()) {
      company.dismiss(recorder);
      recorder.store().close();
    }
    retention.noteJump();
  }
}
