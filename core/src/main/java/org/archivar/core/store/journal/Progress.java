package org.archivar.core.store.journal;

import org.archivar.core.store.codec.ByteReader;
import org.archivar.core.store.codec.ByteWriter;
import org.archivar.core.time.Times;

/**
 * How far an archive's recorder had come, stored with its samples so that a restart knows where the
 * gap begins.
 *
 * @param recording whether samples have been taken since the last gap marker
 * @param until the last moment that the record covers
 * @param newestTick the newest tick ever taken; later than {@code until} after a clock was set back
 */
public record Progress(boolean recording, long until, long newestTick) {
  public static final Progress NONE = new Progress(false, Times.BEGIN, Times.BEGIN);

  void write(ByteWriter out) {
    out.u8(recording ? 1 : 0).signed(until).signed(newestTick - until);
  }

  static Progress read(ByteReader in) {
    boolean recording = in.u8() == 1;
    long until = in.signed();
    return new Progress(recording, until, until + in.signed());
  }
}
