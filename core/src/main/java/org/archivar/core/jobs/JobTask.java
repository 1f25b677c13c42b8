package org.archivar.core.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work of one job, in pieces. After a stop or a crash a new task goes on from the job's
 * checkpoint, so the piece after a checkpoint must be safe to do twice.
 */
public interface JobTask extends Closeable {
  /**
   * A piece that is durable.
   *
   * @param samples how many are done in all
   * @param progress from 0 to 1
   */
  record Piece(String checkpoint, long samples, double progress) {}

  /** What a completed job warns of, and what it answers. */
  record Outcome(@Nullable String message, @Nullable JsonNode result) {
    static Outcome warningOf(List<String> warnings) {
      return new Outcome(warnings.isEmpty() ? null : String.join("; ", warnings), null);
    }
  }

  /** Does the next piece. Returns null when there is no more to do. */
  @Nullable Piece next() throws IOException;

  /** Called after the last piece. It too may be repeated after a crash. */
  default Outcome finish() throws IOException {
    return new Outcome(null, null);
  }

  @Override
  default void close() throws IOException {}
}
