package org.archivar.core.store.journal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * How far an archive's recorder had come, stored with its samples so that a restart knows where the
 * gap begins.
 *
 * @param until the last moment that the record covers
 * @param newestTick the newest tick ever taken; later than {@code until} after a clock was set back
 * @param unanswered by trigger, the fingerprint of the values that it last offered, until the
 *     trigger has been reset; also the level of a run variable that a client has overruled
 */
public record Progress(
    State state, long until, long newestTick, Map<String, Long> unanswered, Watermarks watermarks) {
  public static final Progress NONE =
      new Progress(State.IN_GAP, Times.BEGIN, Times.BEGIN, Map.of(), Watermarks.NONE);

  /** What the recorder was doing. */
  public enum State {
    /** Nothing has been taken since the start or the last gap marker. */
    IN_GAP,
    RECORDING,
    /** The recorder was told to stop, whether or not the catalogue has learnt of that. */
    STOPPED
  }

  private static final List<State> CODES = List.of(State.IN_GAP, State.RECORDING, State.STOPPED);

  private static final int HAS_WATERMARKS = 4;
  private static final int HAS_RECEIVERS = 8;

  public Progress with(Watermarks next) {
    return next.equals(watermarks)
        ? this
        : new Progress(state, until, newestTick, unanswered, next);
  }

  public Progress in(State next) {
    return new Progress(next, until, newestTick, unanswered, watermarks);
  }

  public Progress until(long time) {
    return new Progress(state, time, newestTick, unanswered, watermarks);
  }

  public Progress ticked(long time) {
    return new Progress(state, until, Math.max(time, newestTick), unanswered, watermarks);
  }

  /** Without a fingerprint, the trigger has been answered. */
  public Progress unanswered(String trigger, @Nullable Long fingerprint) {
    Map<String, Long> next = new HashMap<>(unanswered);
    next.compute(trigger, (same, old) -> fingerprint);
    return new Progress(state, until, newestTick, Map.copyOf(next), watermarks);
  }

  void write(ByteWriter out) {
    out.u8(
            CODES.indexOf(state)
                | (watermarks.equals(Watermarks.NONE) ? 0 : HAS_WATERMARKS)
                | (watermarks.unsent().isEmpty() ? 0 : HAS_RECEIVERS))
        .signed(until)
        .signed(newestTick - until)
        .varint(unanswered.size());
    unanswered.forEach((trigger, fingerprint) -> out.text(trigger).varint(fingerprint));
    if (!watermarks.equals(Watermarks.NONE)) {
      watermarks.write(out);
    }
  }

  static Progress read(ByteReader in) {
    int code = in.u8();
    int plain = code & ~(HAS_WATERMARKS | HAS_RECEIVERS);
    CorruptData.unless(plain < CODES.size(), "unknown state");
    State state = CODES.get(plain);
    long until = in.signed();
    long newestTick = until + in.signed();
    Map<String, Long> unanswered = new HashMap<>();
    for (int left = in.count(1 << 20); left > 0; left--) {
      unanswered.put(in.text(), in.varint());
    }
    return new Progress(
        state,
        until,
        newestTick,
        Map.copyOf(unanswered),
        (code & HAS_WATERMARKS) == 0
            ? Watermarks.NONE
            : Watermarks.read(in, (code & HAS_RECEIVERS) != 0));
  }
}
