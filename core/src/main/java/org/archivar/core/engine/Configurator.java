package org.archivar.core.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.offload.Retention;
import org.archivar.core.recording.Recorder;
import org.archivar.core.tasks.FailureReporter;

/**
 * Puts a configuration into force while recording goes on. Stores are opened before the engine lock
 * is taken, and closed after it is released. Under the lock, only recorders and slots change.
 */
public final class Configurator {
  private static final String APPLYING = "applying the configuration";

  private final EngineSetup setup;
  private final Sequencer sequencer;
  private final ArchiveOpener opener;
  private final JournalSync journals;
  private final Retention retention;
  private final FailureReporter failures;

  /** Lets one change, backup or purge run at a time. Recording never needs it. */
  private final Object configurationLock = new Object();

  Configurator(
      EngineSetup setup,
      Sequencer sequencer,
      ArchiveOpener opener,
      JournalSync journals,
      Retention retention,
      FailureReporter failures) {
    this.setup = setup;
    this.sequencer = sequencer;
    this.opener = opener;
    this.journals = journals;
    this.retention = retention;
    this.failures = failures;
  }

  /**
   * Creates the recorders when the server starts. Here a failure is thrown, because a server that
   * went on without a recorder would forget that archive's run.
   */
  void start(Configuration first, Map<String, OpenArchive> opened, RestoredState restored) {
    ActiveConfiguration next = new ActiveConfiguration(first, List.copyOf(opened.values()));
    Retention.Update retentionUpdate = prepareStores(next);
    sequencer.call(
        turn -> {
          turn.stream().configure(first, turn.now());
          ProcessImage image = turn.stream().image();
          image.update(image.bySlot(restored.values()));
          for (OpenArchive archive : next.archives()) {
            archive.createRecorder(
                sequencer.context(), restored.runs().get(archive.id()), turn.now());
            if (setup.cluster().startsArchives() && archive.settings().autoStart()) {
              startIfStopped(archive.recorder(), turn.now());
            }
          }
          sequencer.activate(next);
          return true;
        });
    retentionUpdate.activate();
    opened.values().forEach(OpenArchive::afterCreate);
    // The catalogue is about to hear of the runs, and the next sync may be minutes away.
    journals.syncNow();
  }

  /**
   * Applies a configuration. Archives that it leaves as they are notice nothing. If a recorder
   * fails to follow, it raises an event, and the other archives follow all the same.
   *
   * @param commit runs once all stores are open; if it throws, nothing changes
   * @return closes the removed archives, which may have to wait for a long merge
   */
  public Closeable apply(Configuration configuration, Runnable commit) throws IOException {
    synchronized (configurationLock) {
      ActiveConfiguration before = sequencer.active();
      Map<String, OpenArchive> opened = opener.open(configuration, before, true, commit);
      ActiveConfiguration next =
          new ActiveConfiguration(
              configuration,
              configuration.archives().keySet().stream()
                  .map(id -> opened.containsKey(id) ? opened.get(id) : before.archive(id))
                  .toList());
      List<OpenArchive> removed =
          before.archives().stream()
              .filter(archive -> !archive.equals(next.find(archive.id())))
              .toList();
      Retention.Update retentionUpdate;
      try {
        retentionUpdate = prepareStores(next);
        sequencer.call(turn -> switchOver(before, next, removed, turn));
      } catch (RuntimeException | Error e) {
        // The server may have begun to shut down, and it closes only the archives in force.
        opener.closeAll(opened.values(), OpenArchive::close);
        throw e;
      }
      retentionUpdate.activate();
      opened.values().forEach(OpenArchive::afterCreate);
      journals.syncNow();
      return () -> opener.closeAll(removed, archive -> archive.closeRemoved(setup.time().now()));
    }
  }

  /**
   * Tells each store, before it records under the new settings, whether figures depend on it and
   * where it offloads to.
   */
  private Retention.Update prepareStores(ActiveConfiguration next) {
    Set<String> sources =
        next.configuration().archives().values().stream()
            .flatMap(archive -> archive.recording().aggregation().stream())
            .map(Recording.Aggregation::root)
            .collect(Collectors.toSet());
    next.archives()
        .forEach(
            archive -> archive.store().changes().trackForFigures(sources.contains(archive.id())));
    return retention.prepare(next.configuration(), id -> next.archive(id).store());
  }

  private boolean switchOver(
      ActiveConfiguration before,
      ActiveConfiguration next,
      List<OpenArchive> removed,
      Sequencer.Turn turn) {
    long now = turn.now();
    Configuration configuration = next.configuration();
    // An archive that moves between disk and memory gets a new recorder, and goes on running.
    Set<String> wasRunning =
        removed.stream()
            .filter(OpenArchive::isRunning)
            .map(OpenArchive::id)
            .collect(Collectors.toSet());
    removed.forEach(archive -> archive.isolate(APPLYING, recorder -> recorder.retire(now)));
    for (OpenArchive archive : before.archives()) {
      Archive settings = configuration.archives().getOrDefault(archive.id(), archive.settings());
      archive.isolate(APPLYING, recorder -> recorder.prepareFor(settings, now));
    }
    turn.stream().configure(configuration, now);
    for (OpenArchive archive : next.archives()) {
      Archive settings = configuration.archive(archive.id());
      boolean isNew = !archive.equals(before.find(archive.id()));
      boolean turnsAuto = settings.autoStart() && (isNew || !archive.settings().autoStart());
      if (isNew) {
        failures.isolate(
            archive.id(), APPLYING, () -> archive.createRecorder(sequencer.context(), null, now));
      } else {
        archive.record(
            APPLYING,
            now,
            recorder -> recorder.reconfigure(configuration.project(), settings, now));
      }
      if (turnsAuto || wasRunning.contains(archive.id())) {
        archive.isolate(APPLYING, recorder -> startIfStopped(recorder, now));
      }
    }
    sequencer.activate(next);

    return true;
  }

  private static void startIfStopped(Recorder recorder, long now) {
    if (!recorder.isRunning()) {
      recorder.start(null, Map.of(), now);
    }
  }

  /** Work on files. */
  @FunctionalInterface
  interface FileWork {
    void run() throws IOException;
  }

  /** Does the work while the configuration cannot change. */
  void whileUnchanged(FileWork work) throws IOException {
    synchronized (configurationLock) {
      work.run();
    }
  }
}
