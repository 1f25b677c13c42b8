package org.archivar.ejb.pair;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import javax.net.ssl.SSLSocketFactory;
import org.archivar.core.base.CaFile;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.pair.Pair;
import org.archivar.core.pair.PairSettings;
import org.archivar.core.pair.Partner;
import org.archivar.core.recording.Cluster;
import org.archivar.core.store.Storage;
import org.archivar.ejb.access.Logins;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Sharing;
import org.archivar.ejb.plant.Chores;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Switchboard;
import org.jspecify.annotations.Nullable;

/** This server's part in a standby pair, if it has one. */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class Standby {
  private static final long BEAT = 500;

  record Member(PairSettings membership, Lease lease, Lease.Charter charter, Line line) {}

  record Running(Member member, Pair pair, Follower follower, Election election) {}

  @Inject private Catalogue catalogue;
  @Inject private Plant plant;
  @Inject private Logins logins;
  @Inject private Switchboard switchboard;
  @Inject private Chores chores;
  @Inject private EventLog events;

  private @Nullable Member member;
  private @Nullable Pair opening;
  private volatile @Nullable Running running;
  private volatile boolean started;
  private boolean partnerWasThere = true;

  /** Once the catalogue is open, and before anything is written to it. */
  public void join() throws IOException, SQLException {
    String partner = setting("partner", PairSettings.PARTNER_VARIABLE);
    PairSettings membership = PairSettings.of(setting("node", PairSettings.NODE_VARIABLE), partner);
    if (catalogue.isEmbedded()) {
      if (membership != null) {
        throw Refusal.invalid("the nodes of a pair share a catalogue in PostgreSQL; name it");
      }
      return;
    }
    Lease lease =
        new Lease(
            catalogue.dataSource(), membership == null ? "" : membership.node(), Plant.SYSTEM_TIME);
    if (membership == null) {
      lease.requireNoPair(partner.equals(PairSettings.NONE));
      return;
    }
    String certificates = setting("partnerCaFile", PairSettings.CA_FILE_VARIABLE);
    SSLSocketFactory trust =
        certificates.isEmpty() ? null : CaFile.trust(Path.of(certificates)).getSocketFactory();
    Lease.Charter charter = lease.join();
    member =
        new Member(
            membership, lease, charter, new Line(membership.partner(), charter.secret(), trust));
    catalogue.share(new Sharing(membership.node(), charter.seat(), this::tellPartner));
  }

  private static String setting(String property, String variable) {
    return System.getProperty("archivar." + property, System.getenv().getOrDefault(variable, ""))
        .strip();
  }

  public Cluster company(Storage storage) {
    if (member == null) {
      return Cluster.NONE;
    }
    String holder = member.lease.holderNode();
    switchboard.assume(NodeRole.STANDBY);
    opening =
        new Pair(
            member.charter.seat(),
            member.line::letter,
            DataFolder.root().resolve("reserve"),
            storage,
            Plant.SYSTEM_TIME,
            !holder.isEmpty() && !holder.equals(member.membership.node()));
    return opening;
  }

  /** Once the historian is open. */
  public void open() throws IOException {
    if (member == null || opening == null) {
      Pair.leave(plant.historian());
      return;
    }
    opening.serve(plant.historian());
    Follower follower = new Follower(catalogue, plant, logins, opening);
    running =
        new Running(
            member, opening, follower, new Election(member.lease, opening, follower, plant));
  }

  /**
   * Each part has a thread of its own, so that a partner or a database that hangs holds up no
   * other.
   */
  public void run() {
    Running node = running;
    if (node == null) {
      return;
    }
    started = true;
    chores.repeat(
        "the pair",
        () -> BEAT,
        () -> {
          chores.start("the lease", () -> withCatalogue(node.election::contend));
          chores.start("the pair's role", () -> switchboard.assume(node.pair.role()));
          chores.start(
              "following the catalogue",
              () ->
                  withCatalogue(
                      () -> {
                        node.follower.follow();
                        node.election.takeOffice();
                      }));
          chores.start("greeting the partner", () -> greet(node));
          chores.start("filling gaps", node.pair::tend);
          chores.start(
              "sending to the partner",
              () -> {
                boolean behind = true;
                while (behind && !chores.isStopped()) {
                  behind = node.pair.send();
                }
              });
        });
  }

  @FunctionalInterface
  private interface Work {
    void run() throws SQLException;
  }

  /** An outage is reported where it is watched for. */
  private void withCatalogue(Work work) {
    try {
      if (!catalogue.isAway()) {
        work.run();
      }
    } catch (SQLException | Refusal e) {
      if (catalogue.probe().isEmpty()) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void greet(Running node) {
    node.pair.greet();
    Partner partner = node.pair.partner();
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

  /** Before the historian closes: hands the partner the last samples, and the lease. */
  public void retire() {
    Running node = running;
    if (node != null) {
      started = false;
      node.pair.stepDown(true);
      try {
        switchboard.assume(NodeRole.STANDBY);
      } catch (RuntimeException adapterIsGone) {
        // It writes nothing any more either.
      }
      withCatalogue(node.election::resign);
    }
  }

  /** Null on a single server. */
  public @Nullable Standing standing() {
    Running node = running;
    return node == null
        ? null
        : Standing.of(node.member.membership, node.pair, node.follower.fault());
  }

  private void tellPartner() {
    Running node = running;
    if (node != null && node.pair.partner().fault() == null) {
      try {
        node.member.line.call(Call.FOLLOW, new byte[0]);
        // The leader may have started an archive that is new.
        node.follower.follow();
      } catch (IOException | Refusal e) {
        // It looks by itself within a second.
      }
    }
  }

  /** Null on a single server, and until the historian is open. */
  @Nullable Running running() {
    return running;
  }

  /** From its first round until it steps down. */
  boolean isAtWork() {
    return started;
  }
}
