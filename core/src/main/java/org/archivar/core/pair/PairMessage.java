package org.archivar.core.pair;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Spans;
import org.archivar.core.offload.Retention;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * What a node sends its partner: JSON, followed by a batch of samples and lots. The names of all
 * components are sent, and must stay as they are.
 *
 * @param archive null for a mere greeting
 * @param addressee the id that the partner's copy of the archive is thought to have. If it has
 *     another, the partner takes nothing
 * @param cleared the spans to be cleared before the batch is taken
 * @param figures whether the batch's figures take the place of those there
 * @param report comes with the last batch of all that the sender has
 */
record PairMessage(
    Greeting from,
    @Nullable String archive,
    String addressee,
    Spans cleared,
    boolean figures,
    @Nullable Report report) {
  private static final int VERSION = 1;

  /** Unknown fields are ignored, so that one node can be upgraded while the other runs. */
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** The sender's state. {@code now} is its clock. */
  record Greeting(
      @JsonProperty("seat") NodeIdentity node, NodeRole role, long now, boolean canWrite) {}

  /** {@code identity} is the id of the archive's copy; empty if the archive is unknown there. */
  record Reply(Greeting from, String identity) {
    byte[] encode() throws IOException {
      return JSON.writeValueAsBytes(this);
    }

    static Reply decode(byte[] bytes) throws IOException {
      return JSON.readValue(bytes, Reply.class);
    }
  }

  /**
   * The state of the archive on the sender.
   *
   * @param frontier up to when its claims and its watched times are complete
   * @param runSince when the run began; the end of time while the archive is stopped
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

  /** A message with its batch. */
  record Decoded(PairMessage message, TransferBatch batch) {}

  byte[] encode(TransferBatch batch) throws IOException {
    ByteWriter out = new ByteWriter().u8(VERSION).text(JSON.writeValueAsString(this));
    batch.write(out);
    return out.toArray();
  }

  static Decoded decode(byte[] bytes) throws IOException {
    ByteReader in = new ByteReader(bytes);
    int version = in.u8();
    if (version != VERSION) {
      throw new IOException("the partner speaks version " + version + "; upgrade this node");
    }
    return new Decoded(JSON.readValue(in.text(), PairMessage.class), TransferBatch.read(in));
  }
}
