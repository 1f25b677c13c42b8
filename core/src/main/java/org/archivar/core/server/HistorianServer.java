package org.archivar.core.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.archivar.core.app.Services;
import org.archivar.core.backup.UnstoredSamples;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Job;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.engine.EngineSetup;
import org.archivar.core.engine.Historian;
import org.archivar.core.engine.RestoredState;
import org.archivar.core.engine.SampleInput;
import org.archivar.core.kafka.RelayContext;
import org.archivar.core.kafka.RelayRunner;
import org.archivar.core.model.Configuration;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.plant.QuarantineFolders;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.RecordingServices;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.LocalDisk;
import org.jspecify.annotations.Nullable;

/**
 * One Archivar server in plain Java. Its owner calls {@link #open}, {@link #connect} and {@link
 * #startBackgroundWork} in this order, then {@link #everySecond}, and {@link #close} at the end.
 */
public final class HistorianServer {
  /** Samples that are not yet in files may take one part in so many of the heap. */
  private static final int HEAP_SHARE = 8;

  private final ServerSettings settings;
  private final Components parts;
  private final Services services;
  private volatile @Nullable RelayRunner relays;
  private volatile @Nullable BackgroundWork background;

  /** Reads and writes nothing yet. */
  public HistorianServer(Platform platform, ServerSettings settings) {
    this.settings = settings;
    parts = new Components(platform, settings.data());
    services = parts.services(() -> requireNonNull(relays).states());
  }

  public Services services() {
    return services;
  }

  public Events events() {
    return parts.events;
  }

  /** Where the adapter delivers live values. */
  public SampleInput input() {
    return parts.plant.historian().input();
  }

  /**
   * Opens the archives as the catalogue has them. The catalogue must be ready, and the data folder
   * locked.
   */
  public void open() throws IOException {
    Platform platform = parts.platform;
    DataFolder data = settings.data();
    parts.standby.join(
        settings.standby(), platform.leaseTable(), platform.partnerClients(), platform.sleeper());
    parts.events.continueNumbering();
    parts.accounts.open(data.root(), settings.adminPassword());
    parts.resources.imports().sweep(parts.catalogue.all(Job.class));

    platform.plcs().keepCertificatesIn(data.certificates());
    new UnstoredSamples(data.root()).rescueFrom(data.rejectedBlocks());
    Files.createDirectories(data.readBack());
    parts.configuration.load();
    Historian historian = openHistorian();
    relays =
        platform.relays(
            new RelayContext(
                historian.ingest(),
                historian.histories()::snapshot,
                (actor, patch) ->
                    parts.configuration.edit(
                        actor,
                        (document, rules) -> document.merge(patch.apply(document), rules),
                        false),
                parts.events,
                new LocalDisk(),
                data.root(),
                platform.time()));
    parts.executions.markInterrupted();
    parts.runs.saveAfterBoot();
    parts.standby.open(historian);
  }

  private Historian openHistorian() throws IOException {
    Platform platform = parts.platform;
    Storage storage =
        new Storage(LocalDisk.forSharedFiles(), parts.events, settings.heapBytes() / HEAP_SHARE);
    Cluster cluster = parts.standby.cluster(settings.data().reserve(), storage);
    ArchiveActions actions =
        new ArchiveActions(
            parts.runs, parts.access, parts.exports, parts.webhooks, parts.audit, platform);
    Configuration configuration = parts.configuration.document().configuration();
    Historian historian =
        new Historian(
            new EngineSetup(
                settings.data().archives(),
                storage,
                platform.time(),
                new RecordingServices(
                    parts.lanes,
                    parts.access,
                    new QuarantineFolders(settings.data(), platform.time()),
                    actions,
                    actions),
                (target, archive) ->
                    platform
                        .databases()
                        .archive(
                            target, archive, () -> parts.configuration.document().configuration()),
                cluster,
                List.of()),
            configuration,
            new RestoredState(parts.runs.load(), parts.values.load(configuration)));
    parts.plant.open(historian, cluster);
    return historian;
  }

  /**
   * Merges a file that the operator has named at the start. Its secrets may come from the
   * environment.
   */
  public void configureFrom(Path file, String actor) throws IOException {
    try {
      ObjectNode submitted = DocumentSyntax.readWithEnvironment(file);
      parts.configuration.edit(actor, (document, rules) -> document.merge(submitted, rules), false);
    } catch (Refusal refusal) {
      throw refusal.at(file.toString());
    }
  }

  /** Connects to the PLCs. From here on values arrive, and actions run. */
  public void connect() {
    parts.connections.refresh();
    parts.lanes.open();
    parts.events.raise(Events.Severity.INFO, "started", "server", "Archivar has started");
  }

  public void startBackgroundWork() {
    BackgroundWork work = new BackgroundWork(parts, requireNonNull(relays));
    background = work;
    work.start();
  }

  /**
   * Only wakes the server: what is due follows from the calendar, so a late call loses and shifts
   * nothing.
   */
  public void everySecond() {
    BackgroundWork work = background;
    if (work != null) {
      work.everySecond();
    }
  }

  public void stopBackgroundWork() {
    BackgroundWork work = background;
    if (work != null) {
      work.stop();
    }
  }

  /**
   * Closes what is open, also after a failed start. Runs and lots stay open, to go on after the
   * restart.
   */
  public void close() {
    RelayRunner running = relays;
    if (running != null) {
      running.close();
    }
    parts.standby.stepDown();
    parts.lanes.close();
    parts.webhooks.abandon();
    try {
      parts.plant.close();
    } catch (IOException e) {
      parts.events.raise(
          Events.Severity.ERROR, "disk-failing", "server", "closing the archives failed: " + e);
    }
  }

  /** Closes a server that has started, and saves its last events. */
  public void shutDown() {
    close();
    parts.events.raise(Events.Severity.INFO, "stopped", "server", "Archivar has stopped");
    parts.events.save();
  }
}
