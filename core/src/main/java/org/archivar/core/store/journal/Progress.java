package org.archivar.core.store.journal;

import java.util.List;
import org.archivar.core.store.codec.ByteReader;
import org.archivar.core.store.codec.ByteWriter;
import org.archivar.core.time.Times;

/**
 * How far an archive's recorder had come, stored with its samples so that a restart knows where the
 * gap begins.
 *
 * @param until the last moment that the record covers
 * @param newestTick the newest tick ever taken; later than {@code until} after a clock was set back
 * @param unanswered a fingerprint of the last set of values, until its trigger has been reset; else
 *     0
 */
public record Progress(State state, long until, long newestTick, long unanswered) {
  public static final Progress NONE = new Progress(State.IN_GAP, Times.BEGIN, Times.BEGIN, 0);

  /** What the recorder was doing. */
  public enum State {
    /** Nothing has been taken since the start or the last gap marker. */
    IN_GAP,
    RECORDING,
    /** It was told to stop, whatever the catalogue has learnt of that. */
    STOPPED
  }

  private static final List<State> CODES = List.of(State.IN_GAP, State.RECORDING, State.STOPPED);

  public Progress in(State next) {
    return new Progress(next, until, newestTick, unanswered);
  }

  public Progress until(long time) {
    return new Progress(state, time, newestTick, unanswered);
  }

  public Progress ticked(long time) {
    return new Progress(state, until, Math.max(time, newestTick), unanswered);
  }

  public Progress unanswered(long fingerprint) {
    return new Progress(state, until, newestTick, fingerprint);
  }

  void write(ByteWriter out) {
    out.u8(CODES.indexOf(state)).signed(until).signed(newestTick - until).varint(unanswered);
  }

  static Progress read(ByteReader in) {
    State state = CODES.get(in.count(CODES.size() - 1));
    long until = in.signed();
    return new Progress(state, until, until + in.signed(), in.varint());
  }
}
