package org.archivar.core.standby;

import java.io.IOException;
import java.nio.file.Path;
import javax.net.ssl.SSLSocketFactory;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.tls.CaFile;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.engine.Historian;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.pair.Pair;
import org.archivar.core.pair.PairSettings;
import org.archivar.core.pair.Partner;
import org.archivar.core.recording.Cluster;
import org.archivar.core.store.Storage;
import org.archivar.core.tasks.RecurringTasks;
import org.jspecify.annotations.Nullable;

/**
 * This server's part in a standby pair, from joining it to stepping down. On a single server it
 * does nothing.
 */
public final class Standby {
  private static final long BEAT_MILLIS = 500;

  private record Joined(
      PairSettings settings, Lease lease, Lease.Membership membership, PartnerClient client) {}

  @FunctionalInterface
  private interface CatalogueWork {
    void run() throws IOException;
  }

  private final Catalogue catalogue;
  private final SharedParts parts;
  private final Events events;
  private final TimeSource time;

  private @Nullable Joined joined;
  private @Nullable Pair opening;
  private volatile @Nullable PairNode node;
  private volatile boolean active;
  private volatile boolean partnerWasThere = true;

  public Standby(Catalogue catalogue, SharedParts parts, Events events, TimeSource time) {
    this.catalogue = catalogue;
    this.parts = parts;
    this.events = events;
    this.time = time;
  }

  /** The first step, before anything is written to the catalogue. */
  public void join(
      StandbyOptions options, LeaseTable table, PartnerClient.Factory clients, Sleeper sleeper)
      throws IOException {
    PairSettings settings = PairSettings.of(options.node(), options.partner());
    if (catalogue.isEmbedded()) {
      if (settings != null) {
        throw Refusal.invalid("the nodes of a pair share a catalogue in PostgreSQL; name it");
      }
      return;
    }
    if (settings == null) {
      Lease.requireNoPair(table, options.partner().equals(PairSettings.NONE), sleeper);
      return;
    }
    SSLSocketFactory trust =
        options.caFile().isEmpty()
            ? null
            : CaFile.trust(Path.of(options.caFile())).getSocketFactory();
    Lease lease = new Lease(table, settings.node(), time);
    Lease.Membership membership = lease.join();
    joined =
        new Joined(
            settings,
            lease,
            membership,
            clients.connect(settings.partner(), membership.secret(), trust));
    catalogue.share(settings.node(), membership.identity(), this::tellPartner);
  }

  /** The second step: the cluster with which the historian is to be opened. */
  public Cluster cluster(Path reserve, Storage storage) {
    if (joined == null) {
      return Cluster.NONE;
    }
    String holder = joined.lease.holderNode();
    PartnerClient client = joined.client;
    parts.connections().setRole(NodeRole.STANDBY);
    opening =
        new Pair(
            joined.membership.identity(),
            message -> exchange(client, message),
            reserve,
            storage,
            time,
            !holder.isEmpty() && !holder.equals(joined.settings.node()));
    return opening;
  }

  private static byte[] exchange(PartnerClient client, byte[] message) throws IOException {
    try {
      return client.call(PartnerCall.LETTER, message);
    } catch (Refusal refusal) {
      throw new IOException(refusal.getMessage(), refusal);
    }
  }

  /** The third step, once the historian is open. */
  public void open(Historian historian) throws IOException {
    if (joined == null || opening == null) {
      Pair.leave(historian);
      return;
    }
    opening.serve(historian);
    CatalogueFollower follower = new CatalogueFollower(catalogue, parts, opening);
    node =
        new PairNode(
            joined.settings,
            joined.membership.secret(),
            joined.client,
            opening,
            follower,
            new Election(joined.lease, opening, follower, parts.runs(), time));
  }

  /**
   * The last step. Each duty is a task of its own, so that a partner or a database that hangs holds
   * up no other.
   */
  public void run(RecurringTasks tasks) {
    PairNode running = node;
    if (running == null) {
      return;
    }
    active = true;
    Pair pair = running.pair();
    tasks.repeat(
        "the pair",
        () -> {
          tasks.startUnlessRunning("the lease", () -> withCatalogue(running.election()::contend));
          tasks.startUnlessRunning(
              "the pair's role", () -> parts.connections().setRole(pair.role()));
          tasks.startUnlessRunning(
              "following the catalogue",
              () ->
                  withCatalogue(
                      () -> {
                        running.follower().follow();
                        running.election().saveRunsOnce();
                      }));
          tasks.startUnlessRunning("greeting the partner", () -> greet(pair));
          tasks.startUnlessRunning("filling gaps", pair::reconcile);
          tasks.startUnlessRunning(
              "sending to the partner",
              () -> {
                boolean behind = true;
                while (behind && !tasks.isStopped()) {
                  behind = pair.send();
                }
              });
          return BEAT_MILLIS;
        });
  }

  /** Passes over an outage of the catalogue, which is reported by its own monitor. */
  private void withCatalogue(CatalogueWork work) {
    try {
      if (!catalogue.isAway()) {
        work.run();
      }
    } catch (IOException | Refusal e) {
      if (catalogue.probe().isEmpty()) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void greet(Pair pair) {
    pair.greet();
    Partner partner = pair.partner();
    boolean there = partner.role() != null;
    if (there != partnerWasThere && (there || partner.isSilent())) {
      partnerWasThere = there;
      events.raise(
          there ? Events.Severity.INFO : Events.Severity.WARNING,
          there ? "partner-found" : "partner-lost",
          "server",
          there ? "the partner answers" : "the partner does not answer: " + partner.fault());
    }
  }

  /** Hands the partner the last samples and the lease. Call it before the historian closes. */
  public void stepDown() {
    PairNode running = node;
    if (running != null) {
      active = false;
      running.pair().stepDown(true);
      try {
        parts.connections().setRole(NodeRole.STANDBY);
      } catch (RuntimeException adapterIsGone) {
        // An adapter that is gone writes to no PLC either.
      }
      withCatalogue(running.election()::resign);
    }
  }

  /** Null on a single server. */
  public @Nullable PairStatus status() {
    PairNode running = node;
    return running == null
        ? null
        : PairStatus.of(running.settings(), running.pair(), running.follower().fault(), time.now());
  }

  private void tellPartner() {
    PairNode running = node;
    if (running != null && running.pair().partner().fault() == null) {
      try {
        running.client().call(PartnerCall.FOLLOW, new byte[0]);
        // The leader may have started an archive that is new.
        running.follower().follow();
      } catch (IOException | Refusal e) {
        // The partner reads the catalogue by itself within a second.
      }
    }
  }

  /** Null on a single server, and until the historian is open. */
  @Nullable PairNode node() {
    return node;
  }

  /** True from the node's first round until it steps down. */
  boolean isActive() {
    return active;
  }
}
