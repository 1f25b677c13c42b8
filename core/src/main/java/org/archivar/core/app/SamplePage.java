package org.archivar.core.app;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleSink;
import org.archivar.core.query.Warning;
import org.jspecify.annotations.Nullable;

/**
 * One page of samples or figures. The request has been checked; the history is read by {@link
 * #readInto}.
 */
public final class SamplePage {
  private final Answer answer;
  private final Position from;
  private final int limit;

  SamplePage(Answer answer, Position from, int limit) {
    this.answer = answer;
    this.from = from;
    this.limit = limit;
  }

  /** Gives the sink the page. Returns the cursor of the next page, or null after the last. */
  public @Nullable String readInto(SampleSink sink) throws IOException {
    return readInto(sink, () -> true);
  }

  /** As {@link #readInto(SampleSink)}, but the page ends early when the sink has no more room. */
  public @Nullable String readInto(SampleSink sink, BooleanSupplier hasRoom) throws IOException {
    Position next = answer.read(from, limit, hasRoom, sink);
    return next == null ? null : next.cursor();
  }

  /** Why the page may be incomplete. Ask after reading, which is when damage is found. */
  public List<Warning> warnings() {
    return answer.warnings();
  }
}
