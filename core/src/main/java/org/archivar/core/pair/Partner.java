package org.archivar.core.pair;

import java.io.IOException;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.replication.TransferBatch;
import org.jspecify.annotations.Nullable;

/** The other node, as far as this one has heard of it. Any thread may call. */
public final class Partner {
  /** After so many milliseconds without a message, the partner counts as away. */
  static final long SILENCE = 5_000;

  /** Takes a message to the other node's {@link Pair#receive}, and returns the reply. */
  @FunctionalInterface
  public interface Line {
    byte[] exchange(byte[] message) throws IOException;
  }

  private record Heard(NodeRole role, boolean canWrite, long at) {}

  private final Line line;
  private final TimeSource time;
  private final long started;
  private volatile @Nullable Heard lastHeard;
  private volatile long skew;
  private volatile @Nullable String fault = "it has not been asked yet";

  Partner(Line line, TimeSource time) {
    this.line = line;
    this.time = time;
    started = time.elapsed();
  }

  PairMessage.Reply send(PairMessage message, TransferBatch batch) throws IOException {
    PairMessage.Reply reply = PairMessage.Reply.decode(line.exchange(message.encode(batch)));
    heard(reply.from());
    return reply;
  }

  void greet(PairMessage.Greeting greeting) {
    try {
      long theirs =
          send(new PairMessage(greeting, null, "", Spans.NONE, false, null), TransferBatch.EMPTY)
              .from()
              .now();
      skew = theirs - Math.max(greeting.now(), Math.min(theirs, time.now()));
      fault = null;
    } catch (IOException e) {
      fault = String.valueOf(e.getMessage());
    }
  }

  void heard(PairMessage.Greeting greeting) {
    lastHeard = new Heard(greeting.role(), greeting.canWrite(), time.elapsed());
  }

  /** Why the last greeting did not get through; null if it did. */
  public @Nullable String fault() {
    return fault;
  }

  /** The partner's role; null if no message has come for a while. */
  public @Nullable NodeRole role() {
    Heard last = lastHeard;
    return last != null && time.elapsed() - last.at < SILENCE ? last.role : null;
  }

  /** Whether the partner answers, and can write its disk. */
  boolean canWrite() {
    Heard last = lastHeard;
    return last != null && last.canWrite && role() != null && fault == null;
  }

  /**
   * Whether the partner is away. Just after a start this is false, since it may not have been heard
   * yet.
   */
  public boolean isSilent() {
    return role() == null && time.elapsed() - started >= SILENCE;
  }

  /** By how many milliseconds the partner's clock is ahead at least; negative if it is behind. */
  public long skew() {
    return role() == null ? 0 : skew;
  }
}
