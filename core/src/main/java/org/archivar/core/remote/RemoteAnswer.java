package org.archivar.core.remote;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.SampleRows;
import org.jspecify.annotations.Nullable;

/**
 * An answer that a remote gives part by part. A part reaches the sink only when it has arrived
 * whole, and only one part is held in memory.
 */
final class RemoteAnswer implements Answer {
  /** Makes the request for one part. */
  @FunctionalInterface
  interface Parts {
    RemoteRequest at(String cursor, int limit);
  }

  private final RemoteClient client;
  private final Parts parts;
  private final boolean ownLots;
  private final boolean mayEndEarly;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private double progress;

  /**
   * Sends nothing; the remote is asked when the answer is read.
   *
   * @param mayEndEarly whether the reader passes the cursor on, so that a page can end where the
   *     remote has failed
   */
  RemoteAnswer(RemoteClient client, RemoteRequest.Target target, Parts parts, boolean mayEndEarly) {
    this.client = client;
    this.parts = parts;
    this.mayEndEarly = mayEndEarly;
    ownLots = target.lots() == null;
  }

  @Override
  public @Nullable Position read(
      Position from, long limit, BooleanSupplier hasRoom, SampleSink sink) throws IOException {
    Position at = from;
    long left = limit;
    do {
      RemoteReply.Rows part;
      try {
        part =
            client.ask(
                parts.at(at.cursor(), (int) Math.min(RemoteResponder.MAX_ROWS, left)),
                RemoteReply.Rows.class);
      } catch (Refusal refusal) {
        if (!mayEndEarly || left == limit) {
          throw refusal;
        }
        warnings.add(new Warning("unreachable", "the page ends early: " + refusal.getMessage()));
        return at;
      }
      left -= deliver(part, sink);
      warnings.addAll(client.named(part.warnings()));
      progress = part.progress();
      at = part.next() == null ? null : Position.of(part.next());
    } while (at != null && left > 0 && hasRoom.getAsBoolean());
    return at;
  }

  private int deliver(RemoteReply.Rows part, SampleSink sink) throws IOException {
    SampleBatch batch = SampleRows.read(new ByteReader(part.samples()));
    if (batch.size() == 0 && part.next() != null) {
      throw client.garbled();
    }
    int mark = 0;
    for (int row = 0; row < batch.size(); row++) {
      if (mark < part.lots().size() && part.lots().get(mark).row() == row) {
        RemoteReply.LotMark next = part.lots().get(mark++);
        sink.begin(ownLots ? client.named(next.lot()) : next.lot(), next.relative());
      }
      sink.accept(part.series().get(batch.key(row)), batch.samples(), row);
    }
    return batch.size();
  }

  @Override
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the progress that came with the last part. */
  @Override
  public double progress(Position at) {
    return progress;
  }
}
