package org.archivar.ejb.pair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.net.ConnectException;
import java.security.MessageDigest;
import org.archivar.core.base.Refusal;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.recording.ArchiveState;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.plant.ArchiveCommand;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Clients' orders that concern the other node of a pair, at both ends of the line. A single server
 * just carries them out.
 */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class Orders {
  public static final String SECRET_HEADER = "Archivar-Pair";

  /** A command outlasts a takeover. */
  private static final long WAIT_FOR_LEADER = 20_000;

  private record Purge(String archive, @Nullable String variable) {}

  @Inject private Standby standby;
  @Inject private Catalogue catalogue;
  @Inject private Plant plant;

  /** Has the leader carry the command out, and returns how the archive then stands here. */
  public ArchiveState give(ArchiveCommand command) {
    Standby.Running node = standby.running();
    long deadline = Plant.SYSTEM_TIME.elapsed() + WAIT_FOR_LEADER;
    while (node != null && !node.pair().leads()) {
      if (node.pair().partner().role() == NodeRole.LEADER
          && node.pair().partner().fault() == null
          && forward(node, command)) {
        node.follower().follow();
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

  /** False if it is to be given again: it has certainly not arrived, or does no harm twice. */
  private static boolean forward(Standby.Running node, ArchiveCommand command) {
    try {
      return node.member().line().call(Call.COMMAND, Line.JSON.writeValueAsBytes(command)).length
          > 0;
    } catch (ConnectException e) {
      return false;
    } catch (Refusal refusal) {
      if (refusal.reason() == Refusal.Reason.UNREACHABLE && command.isRepeatable()) {
        return false;
      }
      throw refusal;
    } catch (IOException e) {
      if (command.isRepeatable()) {
        return false;
      }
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
    Standby.Running node = standby.running();
    if (node != null && node.pair().partner().fault() != null) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the partner would keep its copy; repeat the request when it is back");
    }
  }

  public void purgeOnPartner(String archive, @Nullable String variable) {
    Standby.Running node = standby.running();
    try {
      if (node != null) {
        node.member()
            .line()
            .call(Call.PURGE, Line.JSON.writeValueAsBytes(new Purge(archive, variable)));
      }
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the partner has not purged (" + e.getMessage() + "); repeat the request");
    }
  }

  /** Before a request's body is read. */
  public void admit(@Nullable String secret) {
    Standby.Running node = standby.running();
    if (node == null) {
      throw Refusal.unknown("this server is not a node of a pair");
    }
    if (secret == null
        || !MessageDigest.isEqual(
            secret.getBytes(UTF_8), node.member().charter().secret().getBytes(UTF_8))) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "the two nodes do not share one catalogue");
    }
    if (!standby.isAtWork()) {
      throw new Refusal(Refusal.Reason.UNREACHABLE, "it is starting or stopping");
    }
  }

  /** Answers a partner that has been admitted. */
  public byte[] answer(Call call, byte[] body) throws IOException {
    Standby.Running node = requireNonNull(standby.running());
    if (call == Call.LETTER) {
      return node.pair().receive(body);
    }
    node.follower().follow();
    if (call == Call.COMMAND && node.pair().leads()) {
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
