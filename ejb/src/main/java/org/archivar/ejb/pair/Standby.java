package org.archivar.ejb.pair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.SQLException;
import javax.net.ssl.SSLSocketFactory;
import org.archivar.core.ArchiveState;
import org.archivar.core.Events;
import org.archivar.core.Refusal;
import org.archivar.core.config.CaFile;
import org.archivar.core.pair.Membership;
import org.archivar.core.pair.Pair;
import org.archivar.core.pair.Partner;
import org.archivar.core.pair.Role;
import org.archivar.core.recording.Company;
import org.archivar.core.store.Storage;
import org.archivar.ejb.access.Logins;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Sharing;
import org.archivar.ejb.plant.ArchiveCommand;
import org.archivar.ejb.plant.Chores;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Switchboard;
import org.jspecify.annotations.Nullable;

/** This server's part in a standby pair, if it has one. */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class Standby {
  public static final String SECRET_HEADER = "Archivar-Pair";
  private static final long BEAT = 500;

  /** A command outlasts a takeover. */
  private static final long WAIT_FOR_LEADER = 12_000;

  private record Member(Membership membership, Lease lease, Lease.Charter charter, Line line) {}

  private record Running(Member member, Pair pair, Follower follower, Election election) {}

  private record Purge(String archive, @Nullable String variable) {}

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
    String partner = setting("partner", "ARCHIVAR_PARTNER");
    Membership membership = Membership.of(setting("node", "ARCHIVAR_NODE"), partner);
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
      lease.requireNoPair(partner.equals(Membership.NONE));
      return;
    }
    String certificates = setting("partnerCaFile", "ARCHIVAR_PARTNER_CA_FILE");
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

  public Company company(Storage storage) {
    if (member == null) {
      return Company.NONE;
    }
    String holder = member.lease.holderNode();
    switchboard.assume(Role.STANDBY);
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
        switchboard.assume(Role.STANDBY);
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

  /** Has the leader carry the command out, and returns how the archive then stands here. */
  public ArchiveState give(ArchiveCommand command) {
    Running node = running;
    long deadline = Plant.SYSTEM_TIME.elapsed() + WAIT_FOR_LEADER;
    while (node != null && !node.pair.leads()) {
      if (node.pair.partner().role() == Role.LEADER
          && node.pair.partner().fault() == null
          && forward(node, command)) {
        node.follower.follow();
        return plant.historian().state(command.archive());
      }
      if (catalogue.isAway() || Plant.SYSTEM_TIME.elapsed() > deadline) {
        throw new Refusal(
            Refusal.Reason.UNREACHABLE,
            "this node does not lead and cannot reach one that does; recording goes on, so repeat"
                + " the request later");
      }
      pause();
    }
    return command.carryOut(plant);
  }

  /** False if the command has certainly not arrived. */
  private static boolean forward(Running node, ArchiveCommand command) {
    try {
      return node.member.line.call(Call.COMMAND, Line.JSON.writeValueAsBytes(command)).length > 0;
    } catch (ConnectException e) {
      return false;
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the leader has not answered (" + e.getMessage() + "); see how the archive stands");
    }
  }

  private static void pause() {
    try {
      Thread.sleep(100);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.conflict("the server is shutting down");
    }
  }

  /** For what must happen on both nodes or on neither. */
  public void requirePartner() {
    Running node = running;
    if (node != null && node.pair.partner().fault() != null) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the partner would keep its copy; repeat the request when it is back");
    }
  }

  public void purgeOnPartner(String archive, @Nullable String variable) {
    Running node = running;
    try {
      if (node != null) {
        node.member.line.call(
            Call.PURGE, Line.JSON.writeValueAsBytes(new Purge(archive, variable)));
      }
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the partner has not purged (" + e.getMessage() + "); repeat the request");
    }
  }

  /** Before a request's body is read. */
  public void admit(@Nullable String secret) {
    Running node = running;
    if (node == null) {
      throw Refusal.unknown("this server is not a node of a pair");
    }
    if (secret == null
        || !MessageDigest.isEqual(
            secret.getBytes(UTF_8), node.member.charter.secret().getBytes(UTF_8))) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "the two nodes do not share one catalogue");
    }
    if (!started) {
      throw new Refusal(Refusal.Reason.UNREACHABLE, "it is starting or stopping");
    }
  }

  /** Answers a partner that has been admitted. */
  public byte[] answer(Call call, byte[] body) throws IOException {
    Running node = requireNonNull(running);
    if (call == Call.LETTER) {
      return node.pair.receive(body);
    }
    node.follower.follow();
    if (call == Call.COMMAND && node.pair.leads()) {
      Line.JSON.readValue(body, ArchiveCommand.class).carryOut(plant);
      return new byte[] {1};
    }
    if (call == Call.PURGE) {
      Purge purge = Line.JSON.readValue(body, Purge.class);
      if (plant.historian().idsOnDisk().contains(purge.archive)) {
        plant.historian().purge(purge.archive, purge.variable, () -> {});
      }
    }
    return new byte[0];
  }
}
