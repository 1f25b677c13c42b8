package org.archivar.core;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.archivar.core.backup.Backup;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Configuration;
import org.archivar.core.query.History;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.ProcessImage;
import org.archivar.core.recording.Recorder;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.StoreCopy;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.TimeSource;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * All archives of a project and the process image that feeds them. One lock orders live values,
 * ticks and commands; waiting for the disk happens outside it. Its owner supplies time and threads:
 * it calls {@link #wake} and {@link #flush} often, and the two kinds of housekeeping every second
 * or so.
 */
public final class Historian implements Closeable {
  private final Path folder;
  private final Storage storage;
  private final ClockWatch clock;
  private final TimeSource time;
  private final ProcessImage image = new ProcessImage();
  private final Object configuring = new Object();
  private volatile Map<String, Recorder> recorders = Map.of();
  private volatile Configuration configuration;
  private boolean closed;

  /**
   * Opens the archives in the folder.
   *
   * @param runs when the run began, for each archive that was running when the server went down
   * @param values the values that internal variables had
   */
  public Historian(
      Path folder,
      Storage storage,
      TimeSource time,
      Configuration configuration,
      Map<String, Long> runs,
      Map<String, Sample> values)
      throws IOException {
    this.folder = folder;
    this.storage = storage;
    this.time = time;
    this.configuration = configuration;
    Map<String, ArchiveStore> stores = openStores(configuration, opened -> {});
    clock = new ClockWatch(time);
    image.configure(configuration.variables().values(), clock.now());
    image.update(bySlot(values));
    apply(configuration, stores, runs, clock.now());
  }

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
      Map<String, ArchiveStore> stores =
          openStores(
              next,
              opened -> {
                for (Archive archive : next.archives().values()) {
                  Recorder known = recorders.get(archive.id());
                  if (known == null
                      || !Objects.equals(known.archive().folder(), archive.folder())) {
                    (known == null ? requireNonNull(opened.get(archive.id())) : known.store())
                        .claimFolder(Recorder.profile(next.project(), archive, Times.END));
                  }
                }
                commit.run();
              });
      List<Recorder> removed =
          recorders.values().stream()
              .filter(recorder -> !next.archives().containsKey(recorder.archive().id()))
              .toList();
      synchronized (this) {
        long now = advance();
        removed.stream().filter(Recorder::isRunning).forEach(recorder -> recorder.stop(now));
        recorders.forEach(
            (id, recorder) ->
                recorder.prepareFor(next.archives().getOrDefault(id, recorder.archive()), now));
        image.configure(next.variables().values(), now);
        apply(next, stores, Map.of(), now);
      }
      flush();
      return () -> {
        for (Recorder recorder : removed) {
          recorder.store().fileIfQuick(time.now());
          recorder.store().close();
        }
      };
    }
  }

  /** A step that may still fail once new stores are open. */
  @FunctionalInterface
  private interface Opened {
    void run(Map<String, ArchiveStore> stores) throws IOException;
  }

  private Map<String, ArchiveStore> openStores(Configuration next, Opened then) throws IOException {
    Map<String, ArchiveStore> stores = new HashMap<>();
    try {
      for (Archive archive : next.archives().values()) {
        if (!recorders.containsKey(archive.id())) {
          stores.put(
              archive.id(),
              new ArchiveStore(
                  storage,
                  folder.resolve(archive.id()),
                  Recorder.profile(next.project(), archive, Times.END)));
        }
      }
      then.run(stores);
    } catch (IOException | RuntimeException e) {
      for (ArchiveStore store : stores.values()) {
        store.close();
      }
      throw e;
    }
    return stores;
  }

  private void apply(
      Configuration next, Map<String, ArchiveStore> stores, Map<String, Long> runs, long now) {
    Map<String, Recorder> all = new LinkedHashMap<>();
    for (Archive archive : next.archives().values()) {
      Recorder recorder = recorders.get(archive.id());
      boolean turnsAuto =
          archive.autoStart() && (recorder == null || !recorder.archive().autoStart());
      if (recorder == null) {
        recorder =
            new Recorder(
                next.project(),
                archive,
                image,
                requireNonNull(stores.get(archive.id())),
                storage.events());
        recorder.restore(runs.get(archive.id()), now);
      } else {
        recorder.reconfigure(next.project(), archive, now);
      }
      if (turnsAuto && !recorder.isRunning()) {
        recorder.start(null, Map.of(), now);
      }
      all.put(archive.id(), recorder);
    }
    recorders = all;
    configuration = next;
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
      SampleBatch timed = clock.withoutStampsFromBeforeAJump(live);
      image.update(timed);
      recorders.values().forEach(recorder -> recorder.observe(timed, now));
    }
    if (configuration.flushInterval().isZero()) {
      flush();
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
              storage
                  .events()
                  .raise(Events.Severity.WARNING, "clock-jump", "server", jump.toString());
              recorders.values().forEach(recorder -> recorder.follow(jump));
            });
    long now = clock.now();
    recorders.values().forEach(recorder -> recorder.advance(now));
    return now;
  }

  public void flush() {
    recorders.values().forEach(recorder -> recorder.store().flush());
  }

  /** Writes cycles that are over to their files. */
  public void checkpoint() {
    recorders.values().forEach(recorder -> recorder.store().checkpointIfDue(time.now()));
  }

  /** Merges large cycles, which may take long. */
  public void merge() {
    recorders.values().forEach(recorder -> recorder.store().mergeIfDue(time.now()));
  }

  /** Returns whether the archive was stopped before. */
  public boolean start(String id, @Nullable String lot, Map<String, String> attributes) {
    if (lot == null && !attributes.isEmpty()) {
      throw Refusal.invalid("attributes belong to a lot; give its name too");
    }
    return command(
        id,
        recorder -> !recorder.isRunning(),
        (recorder, now) -> recorder.start(lot, attributes, now));
  }

  /** Returns whether the archive was running before. */
  public boolean stop(String id) {
    return command(id, Recorder::isRunning, Recorder::stop);
  }

  public void rollover(String id) {
    command(id, recorder -> true, Recorder::rollover);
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
    recorder(id).store().sync();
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
        recorder.store().runningLot(),
        recorder.store().fault().orElse(null));
  }

  public synchronized List<ArchiveState> states() {
    return recorders.keySet().stream().map(this::state).toList();
  }

  public Push push(String id) {
    return new Push(
        configuration.archive(id),
        recorder(id).store(),
        time.now() + configuration.maxFuture().toMillis());
  }

  /** The archive's history, with every tick up to now. */
  public History history(String id) {
    wake();
    return new History(configuration, configuration.archive(id), recorder(id).store());
  }

  /**
   * Adds every archive to the backup, the removed ones too. The configuration cannot change
   * meanwhile.
   */
  public void backUp(Backup backup) throws IOException {
    synchronized (configuring) {
      wake();
      for (Path home : storage.disk().list(folder)) {
        String id = String.valueOf(home.getFileName());
        Recorder recorder = recorders.get(id);
        if (recorder != null) {
          backUp(backup, id, recorder.store());
        } else if (id.matches("[A-Z0-9]{2}")) {
          try (ArchiveStore removed =
              new ArchiveStore(storage, home, new ArchiveProfile(id, new CycleCalendar.Never()))) {
            backUp(backup, id, removed);
          }
        }
      }
    }
  }

  private static void backUp(Backup backup, String id, ArchiveStore store) throws IOException {
    try (StoreCopy copy = store.copy()) {
      backup.addArchive(id, copy);
    }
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
          .forEach(recorder -> recorder.pause(now));
    }
    flush();
    for (Recorder recorder : recorders.values()) {
      recorder.store().close();
    }
  }
}
