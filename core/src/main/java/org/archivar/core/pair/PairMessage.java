package org.archivar.core.pair;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.archivar.core.base.time.Spans;
import org.archivar.core.offload.Retention;
import org.archivar.core.store.TransferBatch;
import org.archivar.core.store.codec.ByteReader;
import org.archivar.core.store.codec.ByteWriter;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * What a node sends its partner: JSON, and after it a parcel.
 *
 * @param archive null for a mere greeting
 * @param addressee the identity that the archive is thought to have there; otherwise nothing is
 *     taken
 * @param cleared to be cleared before the parcel is taken
 * @param figures whether the parcel's figures take the place of those there
 * @param report comes with the last parcel of all that the sender has
 */
record PairMessage(
    Greeting from,
    @Nullable String archive,
    String addressee,
    Spans cleared,
    boolean figures,
    @Nullable Report report) {
  private static final int VERSION = 1;

  /** So that a node can be upgraded while the other runs. */
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** {@code now} is the sender's clock. */
  record Greeting(NodeIdentity seat, NodeRole role, long now, boolean canWrite) {}

  /** {@code identity} is empty if the archive is unknown there. */
  record Reply(Greeting from, String identity) {
    byte[] bytes() throws IOException {
      return JSON.writeValueAsBytes(this);
    }

    static Reply of(byte[] bytes) throws IOException {
      return JSON.readValue(bytes, Reply.class);
    }
  }

  /**
   * How the archive stands with the sender.
   *
   * @param frontier up to when its claims and its watched times are complete
   * @param runSince the end of time while it is stopped
   */
  record Report(
      NodeRole role,
      long frontier,
      Coverage coverage,
      Spans watched,
      long runSince,
      Position position,
      Retention.Horizon horizon) {}

  /** The recorder's progress. */
  record Position(Progress.State state, long until, long newestTick, Map<String, Long> unanswered) {
    static Position of(Progress progress) {
      return new Position(
          progress.state(), progress.until(), progress.newestTick(), progress.unanswered());
    }

    Progress progress() {
      return new Progress(state, until, newestTick, unanswered, Watermarks.NONE);
    }
  }

  /** A letter with its parcel. */
  record Opened(PairMessage letter, TransferBatch parcel) {}

  byte[] with(TransferBatch parcel) throws IOException {
    ByteWriter out = new ByteWriter().u8(VERSION).text(JSON.writeValueAsString(this));
    parcel.write(out);
    return out.toArray();
  }

  static Opened open(byte[] bytes) throws IOException {
    ByteReader in = new ByteReader(bytes);
    int version = in.u8();
    if (version != VERSION) {
      throw new IOException("the partner speaks version " + version + "; upgrade this node");
    }
    return new Opened(JSON.readValue(in.text(), PairMessage.class), TransferBatch.read(in));
  }
}
