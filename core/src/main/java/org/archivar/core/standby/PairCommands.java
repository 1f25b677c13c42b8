package org.archivar.core.standby;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.engine.ArchiveFolders;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.pair.Partner;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.plant.ArchiveRuns;
import org.archivar.core.plant.Plant;
import org.archivar.core.recording.ArchiveState;
import org.jspecify.annotations.Nullable;

/**
 * Commands that concern the other node of a pair, at both ends of the call. A single server just
 * carries them out.
 */
public final class PairCommands {
  /** Long enough for a command to outlast a takeover. */
  private static final long WAIT_FOR_LEADER_MILLIS = 20_000;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** The body of {@link PartnerCall#COMMAND}. */
  private record Forwarded(
      String actor,
      ArchiveCommand.Kind kind,
      String archive,
      @Nullable String lot,
      Map<String, String> attributes) {}

  /** The body of {@link PartnerCall#PURGE}. */
  private record Purge(String archive, @Nullable String variable) {}

  private final Standby standby;
  private final Catalogue catalogue;
  private final Plant plant;
  private final ArchiveRuns runs;
  private final TimeSource time;
  private final Sleeper sleeper;

  public PairCommands(
      Standby standby,
      Catalogue catalogue,
      Plant plant,
      ArchiveRuns runs,
      TimeSource time,
      Sleeper sleeper) {
    this.standby = standby;
    this.catalogue = catalogue;
    this.plant = plant;
    this.runs = runs;
    this.time = time;
    this.sleeper = sleeper;
  }

  /**
   * Has the leader carry the command out, and returns the archive's state on this node afterwards.
   */
  public ArchiveState execute(String actor, ArchiveCommand command) {
    PairNode node = standby.node();
    long deadline = time.elapsed() + WAIT_FOR_LEADER_MILLIS;
    while (node != null && !node.pair().leads()) {
      Partner partner = node.pair().partner();
      if (partner.role() == NodeRole.LEADER
          && partner.fault() == null
          && forward(node, actor, command)) {
        node.follower().follow();
        return plant.historian().archives().state(command.archive());
      }
      if (catalogue.isAway() || time.elapsed() > deadline) {
        throw unreachable(
            "this node does not lead and cannot reach one that does; recording goes on, so repeat"
                + " the request later");
      }
      if (!sleeper.sleep(100)) {
        throw Refusal.conflict("the server is shutting down");
      }
    }
    return runs.execute(actor, command);
  }

  /**
   * Returns false if the command is to be given again: it has certainly not arrived, or does no
   * harm twice.
   */
  private static boolean forward(PairNode node, String actor, ArchiveCommand command) {
    Forwarded body =
        new Forwarded(
            actor, command.kind(), command.archive(), command.lot(), command.attributes());
    try {
      return node.client().call(PartnerCall.COMMAND, JSON.writeValueAsBytes(body)).length > 0;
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
      throw unreachable(
          "the leader has not answered (" + e.getMessage() + "); see how the archive stands");
    }
  }

  /**
   * Deletes history for good on both nodes. It is refused while the partner is away.
   *
   * @param audit runs once the purge is known to be allowed, and before anything is deleted
   * @return a warning, if there may be copies that the purge does not reach
   */
  public Optional<String> purge(String archive, @Nullable String variable, Runnable audit)
      throws IOException {
    PairNode node = standby.node();
    if (node != null && node.pair().partner().fault() != null) {
      throw unreachable("the partner would keep its copy; repeat the request when it is back");
    }
    Optional<String> warning = plant.historian().folders().purge(archive, variable, audit);
    if (node != null) {
      try {
        node.client().call(PartnerCall.PURGE, JSON.writeValueAsBytes(new Purge(archive, variable)));
      } catch (IOException e) {
        throw unreachable(
            "the partner has not purged (" + e.getMessage() + "); repeat the request");
      }
    }
    return warning;
  }

  /** Refuses a call that is not the partner's, or that comes while this node starts or stops. */
  public void admit(@Nullable String secret) {
    PairNode node = standby.node();
    if (node == null) {
      throw Refusal.unknown("this server is not a node of a pair");
    }
    if (secret == null
        || !MessageDigest.isEqual(secret.getBytes(UTF_8), node.secret().getBytes(UTF_8))) {
      throw new Refusal(Refusal.Reason.FORBIDDEN, "the two nodes do not share one catalogue");
    }
    if (!standby.isActive()) {
      throw unreachable("it is starting or stopping");
    }
  }

  /**
   * Answers a partner that has been admitted. A command that was not carried out gets an empty
   * answer.
   */
  public byte[] answer(PartnerCall call, byte[] body) throws IOException {
    PairNode node = requireNonNull(standby.node());
    if (call == PartnerCall.LETTER) {
      return node.pair().receive(body);
    }
    node.follower().follow();
    if (call == PartnerCall.COMMAND && node.pair().leads()) {
      Forwarded sent = JSON.readValue(body, Forwarded.class);
      runs.execute(
          sent.actor(),
          new ArchiveCommand(sent.kind(), sent.archive(), sent.lot(), sent.attributes()));
      return new byte[] {1};
    }
    if (call == PartnerCall.PURGE) {
      Purge purge = JSON.readValue(body, Purge.class);
      ArchiveFolders folders = plant.historian().folders();
      if (folders.idsOnDisk().contains(purge.archive())) {
        folders.purge(purge.archive(), purge.variable(), () -> {});
      }
    }
    return new byte[0];
  }

  private static Refusal unreachable(String message) {
    return new Refusal(Refusal.Reason.UNREACHABLE, message);
  }
}
