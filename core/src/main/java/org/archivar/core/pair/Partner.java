package org.archivar.core.pair;

import java.io.IOException;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/** The other node, as far as this one has heard of it. Any thread may call. */
public final class Partner {
  /** After so long without a word it counts as away. */
  static final long SILENCE = 5_000;

  /** Takes a letter to the other node's {@link Pair#receive}, and returns the reply. */
  @FunctionalInterface
  public interface Line {
    byte[] exchange(byte[] letter) throws IOException;
  }

  private record Heard(NodeRole role, boolean canWrite, long at) {}

  private final Line line;
  private final TimeSource time;
  private final long started;
  private volatile @Nullable Heard heard;
  private volatile long skew;
  private volatile @Nullable String fault = "it has not been asked yet";

  Partner(Line line, TimeSource time) {
    this.line = line;
    this.time = time;
    started = time.elapsed();
  }

  PairMessage.Reply send(PairMessage letter, TransferBatch parcel) throws IOException {
    PairMessage.Reply reply = PairMessage.Reply.of(line.exchange(letter.with(parcel)));
    hear(reply.from());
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

  void hear(PairMessage.Greeting greeting) {
    heard = new Heard(greeting.role(), greeting.canWrite(), time.elapsed());
  }

  /** Why the last greeting did not get through. */
  public @Nullable String fault() {
    return fault;
  }

  /** Null unless it has just been heard. */
  public @Nullable NodeRole role() {
    Heard last = heard;
    return last != null && time.elapsed() - last.at < SILENCE ? last.role : null;
  }

  /** Whether it is there, and can write its disk. */
  boolean isFit() {
    Heard last = heard;
    return last != null && last.canWrite && role() != null && fault == null;
  }

  /** Not at once after a start, when it just may not have been heard yet. */
  public boolean isSilent() {
    return role() == null && time.elapsed() - started >= SILENCE;
  }

  /** By how many milliseconds its clock is ahead at least; negative if it is behind. */
  public long skew() {
    return role() == null ? 0 : skew;
  }
}
